// The checker's claims about all models, against a solver that cheats in each way that it could.
#include "proofs/checking.h"

#include "pawl/optimize.h"
#include "solver/solver.h"

#define WEIGHTS(...) ARRAY(uint64_t, __VA_ARGS__)
#define GUARD CHECKER_FIRST_SELECTOR
#define HEAD (GUARD + 1)
#define OUTPUT (GUARD + 2)

static checker *ch;

// Bit v - 1 of the word says that v is true.
static int read_word(void *word, uint32_t variable) {
  return *(uint32_t *)word >> (variable - 1) & 1 ? 1 : -1;
}

static void check_model(uint32_t word) { checker_model_of(ch, read_word, &word); }

static void report_model(uint32_t word, uint64_t cost) {
  check_model(word);
  checker_note_report(ch, read_word, &word, cost);
}

// The clauses 1: (1 2 3) and 2: (-4).
static void start_checker(void) {
  context_init(&memory, NULL);
  ch = checker_new(&memory, CHECK_INCREMENTAL);
  checker_input(ch, 1, USER(1, 2, 3));
  checker_input(ch, 2, USER(-4));
  checker_query(ch, NULL, 0);
}

// ---- Optima ----

// The variables 1, 2 and 3 cost 2, 3 and 4, and the best model so far has 2 and 3.
static void start_optimum(void) {
  start_checker();
  checker_claim_optimum(ch, (int32_t[]){1, 2, 3}, WEIGHTS(2, 3, 4), false);
  checker_define_guard(ch, GUARD);
  report_model(6, 7);
}

START_TEST(a_cost_is_that_of_the_users_soft_clauses) {
  start_checker();
  const int32_t soft[] = {0, 1, 0, -1, 0, 1, 0, -2, -3, -2, 0, 3, -3, 0, 1, 4, 0};
  checker_claim_optimum(ch, soft, WEIGHTS(1, 2, 4, 8, 16, 32, 64), true);
  REFUSED(checker_note_report(ch, read_word, &(uint32_t){1}, 5), "it has not been checked");
  REFUSED(report_model(0, 75), "input clause 1 is not satisfied");
  for (volatile uint64_t cost = 0; cost < 128; cost++)
    if (cost != 91) REFUSED(report_model(6, cost), "the soft clauses give the model another one");
  REFUSED(checker_confirm_bounds(ch, 91, 0), "not that of the best model");
  report_model(6, 91);
  report_model(1, 5);
  REFUSED(checker_confirm_bounds(ch, 91, 0), "not that of the best model");
  checker_confirm_bounds(ch, 5, 5); // The empty clause, and the lesser of 1 and -1.
  context_release(&memory);
}
END_TEST

START_TEST(weights_may_add_up_to_64_bits) {
  start_checker();
  checker_claim_optimum(ch, (int32_t[]){1, 1, 2}, WEIGHTS(INT64_MAX, INT64_MAX, 1), false);
  REFUSED(report_model(3, UINT64_MAX - 1), "another one");
  report_model(3, UINT64_MAX);
  REFUSED(checker_confirm_bounds(ch, UINT64_MAX, 1), "a model may cost less");
  context_release(&memory);
}
END_TEST

START_TEST(the_lower_bound_rises_only_by_the_least_weight_of_a_real_core) {
  start_optimum();
  REFUSED(checker_confirm_bounds(ch, 7, 1), "a model may cost less");
  REFUSED(checker_relax(ch, LIST(-1, -2), 2, LIST(1)), "the hints end without a conflict");
  checker_relax(ch, LIST(-1, -2, -3), 2, LIST(1));
  checker_confirm_bounds(ch, 7, 2);
  REFUSED(checker_confirm_bounds(ch, 7, 3), "a model may cost less");
  REFUSED(checker_relax(ch, LIST(-1, -2, -3), 1, LIST(1)), "less weight");
  REFUSED(checker_relax(ch, LIST(-2, -2, 2), 1, NONE), "less weight");
  REFUSED(checker_exhaust(ch, LIST(1)), "neither unit nor false");
  context_release(&memory);
}
END_TEST

START_TEST(a_bound_counts_each_weight_once) {
  start_optimum();
  checker_axiom(ch, 3, LIST(-GUARD, -2, -3));
  REFUSED(checker_axiom(ch, 4, LIST(-GUARD, -1, -3)), "neither from a count nor from the weights");
  REFUSED(checker_axiom(ch, 4, LIST(-GUARD, -3, -3)), "nor from the weights");
  REFUSED(checker_axiom(ch, 4, LIST(-GUARD, 2, 3)), "nor from the weights");
  report_model(2, 3);
  checker_axiom(ch, 4, LIST(-GUARD, -2));
  checker_cite_core(ch, 1, 2);
  checker_cite_core(ch, 1, 2);
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD)), "nor from the weights");
  report_model(1, 2);
  checker_axiom(ch, 5, LIST(-GUARD));
  checker_exhaust(ch, LIST(5));
  checker_confirm_bounds(ch, 2, 2);
  REFUSED(checker_confirm_bounds(ch, 2, 3), "a model may cost less");
  context_release(&memory);
}
END_TEST

// Each clause over the count's name and the leaves must be accepted just if it is true.
START_TEST(a_count_has_exactly_its_true_clauses) {
  for (volatile uint32_t bound = 1; bound <= 3; bound++) {
    start_optimum();
    const checker_leaves leaves = checker_relax(ch, LIST(-1, -2, -3), 0, LIST(1));
    checker_define_count(ch, OUTPUT, leaves, bound);
    for (volatile uint32_t word = 0; word < 8; word++) {
      int64_t lits[4] = {-OUTPUT};
      size_t size = 1;
      for (int64_t v = 1; v <= 3; v++)
        if (word >> (v - 1) & 1) lits[size++] = -v;
      const bool reaches_best = word >= 6;
      if (size > bound || reaches_best) checker_axiom(ch, 3 + word, (checker_list){lits, size});
      else REFUSED(checker_axiom(ch, 3 + word, (checker_list){lits, size}), "neither from a count");
    }
    context_release(&memory);
  }
}
END_TEST

START_TEST(counts_add_up_only_over_parts_that_do_not_overlap) {
  start_optimum();
  const checker_leaves all = checker_relax(ch, LIST(-1, -2, -3), 2, LIST(1));
  const int64_t left = OUTPUT + 1, right = OUTPUT + 2;
  checker_define_count(ch, OUTPUT, all, 2);
  checker_define_count(ch, left, (checker_leaves){all.first, 2}, 1);
  checker_define_count(ch, right, (checker_leaves){all.first + 1, 2}, 1);
  checker_axiom(ch, 3, LIST(-OUTPUT, left, -3));
  checker_axiom(ch, 4, LIST(-OUTPUT, -1, right));
  REFUSED(checker_axiom(ch, 5, LIST(-OUTPUT, left, right)), "neither from a count");
  REFUSED(checker_axiom(ch, 5, LIST(-OUTPUT, left, -1)), "neither from a count");
  REFUSED(checker_define_count(ch, right + 1, all, 4), "cannot hold such a count");
  REFUSED(checker_define_count(ch, right + 1, (checker_leaves){100, 2}, 1), "cannot hold");
  context_release(&memory);
}
END_TEST

START_TEST(a_head_means_its_soft_clause) {
  start_checker();
  checker_claim_optimum(ch, (int32_t[]){-1, -2, 0}, WEIGHTS(5), true);
  checker_define_guard(ch, GUARD);
  checker_define_count(ch, HEAD, checker_leaves_of_soft(ch, 0), 2);
  checker_axiom(ch, 3, LIST(-HEAD, -1, -2));
  checker_axiom(ch, 4, LIST(-GUARD, 1, HEAD));
  REFUSED(checker_axiom(ch, 5, LIST(-HEAD, -1)), "neither from a count");
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, -1, HEAD)), "neither from a count");
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, HEAD)), "nor from the weights");
  report_model(3, 5);
  checker_axiom(ch, 5, LIST(-GUARD, HEAD));
  context_release(&memory);
}
END_TEST

START_TEST(a_variable_gets_one_meaning_and_only_for_one_claim) {
  start_optimum();
  const checker_leaves leaves = checker_leaves_of_soft(ch, 0);
  REFUSED(checker_define_guard(ch, 9), "not new and private");
  REFUSED(checker_define_guard(ch, CHECKER_FIRST_AUXILIARY), "not new and private");
  REFUSED(checker_define_count(ch, GUARD, leaves, 1), "not new and private");
  checker_drop_claim(ch);
  checker_axiom(ch, 3, LIST(-GUARD));
  REFUSED(checker_confirm_bounds(ch, 7, 0), "not that of the best model");
  checker_claim_models(ch, ENUMERATION_CLAIM, USER(1));
  REFUSED(checker_define_guard(ch, GUARD), "not new and private");
  REFUSED(checker_exhaust(ch, LIST(3)), "without a conflict");
  context_release(&memory);
}
END_TEST

START_TEST(the_ledger_believes_no_index) {
  start_optimum();
  ledger *g = &ch->claim.ledger;
  const uint32_t wanted = checker_literal(ch, -1);
  for (int64_t junk = -3; junk < 40; junk++) {
    g->entry_of[wanted] = junk;
    ck_assert_uint_eq(ledger_find(g, wanted), junk ? LEDGER_NO_ENTRY : 0);
    GIVES(kernel_check_count(&ch->kernel, g, LITERALS(wanted), 0, HINTS((int32_t)junk)),
          MISCOUNTED);
  }
  GIVES(kernel_check_count(&ch->kernel, g, LITERALS(wanted), g->count, NO_HINTS), BAD_ENTRY);
  GIVES(ledger_name(g, 0, wanted), BAD_ENTRY);
  GIVES(ledger_name(g, g->count, wanted), BAD_ENTRY);
  GIVES(ledger_add_soft(g, LITERALS(UINT32_MAX), 1), NO_ROOM);
  GIVES(kernel_check_cost(&ch->kernel, g, EMPTY, 0), WRONG_COST);
  context_release(&memory);
}
END_TEST

// ---- Partial models ----

static int only_two(void *unused, uint32_t variable) {
  (void)unused;
  return variable == 2 ? 1 : -(variable == 4);
}

START_TEST(a_rail_takes_the_place_of_its_literal_only_in_real_clauses) {
  enum { FIRST_INPUT };
  const int64_t one = HEAD, not_one = HEAD + 1, two = HEAD + 2;
  start_checker();
  checker_claim_partial(ch, (int32_t[]){1, -1, 2, 2}, WEIGHTS(4, 8, 1, 2), HEAD);
  checker_define_guard(ch, GUARD);
  checker_model_of(ch, only_two, NULL);
  REFUSED(checker_note_report(ch, only_two, NULL, 11), "another one");
  checker_note_report(ch, only_two, NULL, 3);
  checker_axiom(ch, 3, LIST(-not_one, -1));
  checker_axiom(ch, 4, LIST(-GUARD, -one));
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, two, -2)), "nor from the weights");
  checker_cite_original(ch, 0);
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, one, not_one)), "tautology");
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, two, -2)), "tautology");
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, two)), "without a conflict");
  checker_cite_original(ch, 4);
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, not_one)), "neither unit nor false");
  checker_cite_original(ch, 1);
  REFUSED(checker_axiom(ch, 5, LIST(-GUARD, one, two)), "without a conflict");
  checker_axiom(ch, 5, LIST(-GUARD, one, two, 3));
  checker_cite_input(ch, FIRST_INPUT + 1);
  REFUSED(checker_axiom(ch, 6, LIST(-GUARD, one, two, 3)), "refers to no clause");
  checker_cite_input(ch, FIRST_INPUT);
  REFUSED(checker_axiom(ch, 6, LIST(-GUARD, not_one, two, 3)), "without a conflict");
  checker_axiom(ch, 6, LIST(-GUARD, one, 2, 3));
  context_release(&memory);
}
END_TEST

// ---- Enumerations and covers ----

START_TEST(an_enumeration_blocks_only_what_it_has_reported) {
  start_checker();
  checker_claim_models(ch, ENUMERATION_CLAIM, USER(1, 4));
  checker_define_guard(ch, GUARD);
  check_model(1);
  REFUSED(checker_axiom(ch, 3, LIST(-GUARD, -1, 4)), "does not follow");
  report_model(1, 0);
  REFUSED(checker_axiom(ch, 3, LIST(-GUARD, 1, 4)), "1 does not follow");
  REFUSED(checker_axiom(ch, 3, LIST(-GUARD, -1)), "-4 does not follow");
  checker_cite(ch, LIST(2));
  checker_axiom(ch, 3, LIST(-GUARD, -1));
  REFUSED(checker_exhaust(ch, LIST(3, 2)), "without a conflict");
  REFUSED(checker_confirm_enumeration(ch), "no model is left");
  report_model(2, 0);
  checker_axiom(ch, 4, LIST(-GUARD, 1, 4));
  checker_exhaust(ch, LIST(3, 2, 4));
  checker_confirm_enumeration(ch);
  context_release(&memory);
}
END_TEST

// The solver reports a model with only 1, and then demands this clause, which has no model.
static void end_cover(checker_list demand) {
  start_checker();
  checker_input(ch, 3, USER(-2));
  checker_claim_models(ch, COVER_CLAIM, USER(1, 2, 4));
  checker_define_guard(ch, GUARD);
  report_model(1, 0);
  checker_axiom(ch, 4, demand);
  REFUSED(checker_confirm_cover(ch, USER(2, 4)), "no model is left");
  checker_exhaust(ch, LIST(2, 3, 4));
}

START_TEST(a_cover_accounts_for_each_variable) {
  end_cover(LIST(-GUARD, 4));
  REFUSED(checker_confirm_cover(ch, USER(2, 4)), "2 may be true in a model");
  REFUSED(checker_confirm_cover(ch, USER(4)), "2 is neither covered nor listed");
  context_release(&memory);
  end_cover(LIST(-GUARD, 2, 4));
  REFUSED(checker_confirm_enumeration(ch), "no model is left");
  REFUSED(checker_confirm_cover(ch, USER(1, 2, 4)), "1 may be true in a model");
  REFUSED(checker_confirm_cover(ch, USER(3, 2, 4)), "3 may be true in a model");
  checker_confirm_cover(ch, USER(2, 4));
  context_release(&memory);
}
END_TEST

// The solver has one model checked, and then reports a faulty copy of it.
START_TEST(a_report_of_a_copied_model_is_checked_again) {
  start_checker();
  checker_claim_models(ch, ENUMERATION_CLAIM, USER(1));
  check_model(2);
  REFUSED(checker_note_report(ch, read_word, &(uint32_t){0}, 0), "input clause 1 is not satisfied");
  checker_claim_optimum(ch, (int32_t[]){1}, WEIGHTS(2), false);
  check_model(2);
  REFUSED(checker_note_report(ch, read_word, &(uint32_t){1}, 0), "another one");
  checker_claim_models(ch, COVER_CLAIM, USER(1, 4));
  report_model(1, 0);
  REFUSED(checker_note_report(ch, read_word, &(uint32_t){9}, 0), "input clause 2 is not satisfied");
  context_release(&memory);
}
END_TEST

// ---- The solver's side ----

// At most one of the variables is true, and each would rather be.
static uint32_t selectors_for_a_clique(bool certify) {
  const int32_t clauses[] = {-1, -2, 0, -1, -3, 0, -2, -3, 0}, literals[] = {-1, -2, -3, -3};
  pawl_solver *s = pawl_new();
  pawl_set_option(s, "certify", certify);
  pawl_add_clauses(s, clauses, COUNT(clauses));
  ck_assert_int_eq(pawl_optimize(s, literals, WEIGHTS(2, 2, 1, 1), NULL), PAWL_OPTIMAL);
  ck_assert_int_eq(s->engine.stats.at_most_ones, 1);
  ck_assert_int_eq(pawl_optimize_partial(s, literals, WEIGHTS(2, 2, 1, 1), NULL), PAWL_OPTIMAL);
  const uint32_t selectors = s->names.selectors;
  pawl_delete(s);
  return selectors;
}

// Names break ties, so the search would otherwise differ once there are thousands of them.
START_TEST(the_variables_of_the_proof_shift_no_name_of_the_engine) {
  ck_assert_uint_eq(selectors_for_a_clique(true), selectors_for_a_clique(false));
}
END_TEST

int main(void) {
  return RUN_SUITE("claims", a_cost_is_that_of_the_users_soft_clauses,
                   weights_may_add_up_to_64_bits,
                   the_lower_bound_rises_only_by_the_least_weight_of_a_real_core,
                   a_bound_counts_each_weight_once, a_count_has_exactly_its_true_clauses,
                   counts_add_up_only_over_parts_that_do_not_overlap, a_head_means_its_soft_clause,
                   a_variable_gets_one_meaning_and_only_for_one_claim, the_ledger_believes_no_index,
                   a_rail_takes_the_place_of_its_literal_only_in_real_clauses,
                   an_enumeration_blocks_only_what_it_has_reported,
                   a_cover_accounts_for_each_variable, a_report_of_a_copied_model_is_checked_again,
                   the_variables_of_the_proof_shift_no_name_of_the_engine);
}
