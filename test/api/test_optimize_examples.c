// pawl/optimize.h on chosen examples: those of the papers, errors, stops and costs.
#include "pawl/optimize.h"
#include "pawl/propagator.h"
#include "pawl/simplify.h"
#include "support/calls.h"
#include "support/formula.h"
#include "support/options.h"

#define WEIGHTS(...) ((const uint64_t[]){__VA_ARGS__})
#define LITERALS(...) ((const int32_t[]){__VA_ARGS__})

START_TEST(the_example_of_the_papers) {
  for (int core_guided = 0; core_guided < 2; core_guided++) {
    pawl_solver *s = pawl_new();
    set_option(s, "core_guided", core_guided);
    ADD(s, 1, 2, 0);
    ck_assert_int_eq(pawl_optimize(s, LITERALS(1, -1, 2, -2), WEIGHTS(3, 1, 1, 1), 4, NULL),
                     PAWL_OPTIMAL);
    ck_assert(cost_of(s) == 2 && pawl_value(s, 1) == -1 && pawl_value(s, 2) == 2);
    ck_assert_int_eq(pawl_optimize_partial(s, LITERALS(1, -1, 2, -2), WEIGHTS(3, 1, 1, 1), 4, NULL),
                     PAWL_OPTIMAL);
    ck_assert(cost_of(s) == 1 && pawl_value(s, 1) == 0 && pawl_value(s, 2) == 2);
    ck_assert_int_eq(pawl_value(s, 99), 0);
    ck_assert_int_eq(SOLVE_UNDER(s, 1, -2), 10);
    ck_assert_int_eq(pawl_cost(s, NULL, NULL), PAWL_ERROR_STATE);
    pawl_delete(s);
  }
}
END_TEST

START_TEST(sums_are_exact_up_to_64_bits) {
  pawl_solver *s = pawl_new();
  const uint64_t half = (uint64_t)1 << 63;
  ADD(s, 1, INT32_MAX, 0);
  ck_assert_int_eq(pawl_optimize(s, LITERALS(1, INT32_MAX), WEIGHTS(half, half), 2, NULL),
                   PAWL_ERROR_ARGUMENT);
  ASSERT_MESSAGE(s, "overflow");
  ck_assert_int_eq(pawl_optimize(s, LITERALS(1, INT32_MAX), WEIGHTS(half, half - 1), 2, NULL),
                   PAWL_OPTIMAL);
  ck_assert(cost_of(s) == half - 1 && pawl_value(s, 1) == -1);
  ADD(s, 1, 0, INT32_MAX, 0);
  ck_assert_int_eq(pawl_maxsat(s, ARRAY(-1, 0, 0), WEIGHTS(UINT64_MAX - 1, 1), 2, NULL),
                   PAWL_OPTIMAL);
  ck_assert(cost_of(s) == UINT64_MAX);
  ck_assert_int_eq(pawl_optimize(s, LITERALS(2), WEIGHTS(UINT64_MAX), 1, NULL), PAWL_OPTIMAL);
  ck_assert(cost_of(s) == 0);
  ADD(s, 2, 3, 0, 2, -3, 0);
  ck_assert_int_eq(pawl_optimize(s, LITERALS(2), WEIGHTS(UINT64_MAX), 1, NULL), PAWL_OPTIMAL);
  ck_assert(cost_of(s) == UINT64_MAX);
  pawl_delete(s);
}
END_TEST

START_TEST(bad_arguments_change_nothing) {
  pawl_solver *s = pawl_new();
  const pawl_request unsized = {0};
  const int32_t *list = NULL;
  size_t count = 0;
  const pawl_status statuses[] = {pawl_optimize(NULL, NULL, NULL, 0, NULL),
                                  pawl_optimize(s, LITERALS(0), WEIGHTS(1), 1, NULL),
                                  pawl_optimize(s, LITERALS(INT32_MIN), WEIGHTS(1), 1, NULL),
                                  pawl_optimize(s, LITERALS(1), NULL, 1, NULL),
                                  pawl_optimize_partial(s, NULL, WEIGHTS(1), 1, NULL),
                                  pawl_optimize(s, NULL, NULL, 0, &unsized),
                                  pawl_maxsat(s, ARRAY(1, 0, 2), WEIGHTS(1), 1, NULL),
                                  pawl_maxsat(s, ARRAY(1, 0), WEIGHTS(1, 1), 2, NULL),
                                  pawl_cover(s, ARRAY(-1), 0, NULL),
                                  pawl_cover(s, ARRAY(1), 2, NULL),
                                  pawl_enumerate(s, NULL, 1, NULL),
                                  pawl_enumerate(s, ARRAY(0), NULL),
                                  pawl_cost(NULL, NULL, NULL)};
  for (size_t i = 0; i < COUNT(statuses); i++) ck_assert_int_eq(statuses[i], PAWL_ERROR_ARGUMENT);
  ck_assert_int_eq(pawl_uncovered(s, &list, &count), PAWL_ERROR_STATE);
  ck_assert(!pawl_max_variable(s) && !statistic(s, "solves"));
  ck_assert_int_eq(pawl_enumerate(s, NULL, 0, NULL), PAWL_COMPLETE);
  ck_assert_int_eq(statistic(s, "models"), 1);
  pawl_delete(s);
}
END_TEST

// Each pigeon is a soft clause: the optimum, 1, is easy to find and hard to prove.
START_TEST(a_stopped_call_keeps_the_best_so_far) {
  enum { HOLES = 14 };
  test_formula soft;
  formula_init(&soft, 0);
  pawl_solver *s = pawl_new();
  uint64_t weights[HOLES + 1];
  for (int32_t pigeon = 0; pigeon <= HOLES; pigeon++) {
    weights[pigeon] = 1;
    for (int32_t hole = 1; hole <= HOLES; hole++) {
      PUSH(&soft.memory, soft.stream, pigeon * HOLES + hole);
      for (int32_t other = 0; other < pigeon; other++)
        ADD(s, -(pigeon * HOLES + hole), -(other * HOLES + hole), 0);
    }
    PUSH(&soft.memory, soft.stream, 0);
  }
  set_option(s, "factor", 0);
  set_option(s, "counting", 0);
  set_option(s, "bound_interval", 50);
  set_option(s, "conflict_limit", 2000);
  ck_assert_int_eq(pawl_maxsat(s, soft.stream.at, soft.stream.size, weights, HOLES + 1, NULL),
                   PAWL_SAT);
  uint64_t cost = 0, bound = 0, placed = 0;
  ck_assert(pawl_cost(s, &cost, &bound) == PAWL_OK && bound == 0);
  ck_assert_int_eq(cost, 1);
  EACH(int32_t, literal, soft.stream) placed += literal && pawl_value(s, literal) > 0;
  ck_assert_int_eq(placed, HOLES);
  pawl_interrupt(s);
  ck_assert_int_eq(pawl_maxsat(s, soft.stream.at, soft.stream.size, weights, HOLES + 1, NULL),
                   PAWL_SAT);
  ck_assert_int_eq(cost_of(s), 1);
  weights[0] = 2; // This call is not resumed, so it has no model.
  pawl_interrupt(s);
  ck_assert_int_eq(pawl_maxsat(s, soft.stream.at, soft.stream.size, weights, HOLES + 1, NULL),
                   PAWL_UNKNOWN);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
  formula_release(&soft);
  pawl_delete(s);
}
END_TEST

START_TEST(all_variables_are_those_of_any_call) {
  pawl_solver *s = pawl_new();
  const int32_t *never = NULL;
  size_t count = 0;
  const pawl_request request = {.size = sizeof request, LITERALS(1, -2), 2};
  ck_assert_int_eq(pawl_cover(s, NULL, 0, 0, &request), PAWL_COMPLETE);
  ck_assert(pawl_uncovered(s, &never, &count) == PAWL_OK && count == 1 && never[0] == 2);
  ck_assert_int_eq(pawl_maxsat(s, ARRAY(3, 4, 0), WEIGHTS(0), 1, NULL), PAWL_OPTIMAL);
  ck_assert_int_eq(pawl_optimize(s, LITERALS(5), WEIGHTS(0), 1, NULL), PAWL_OPTIMAL);
  pawl_set_propagator(s, &(pawl_propagator){.size = sizeof(pawl_propagator)});
  pawl_observe(s, 6);
  const int64_t before = statistic(s, "models");
  ck_assert_int_eq(pawl_enumerate(s, NULL, 0, NULL), PAWL_COMPLETE);
  ck_assert_int_eq(statistic(s, "models") - before, 1 << 6);
  pawl_delete(s);
}
END_TEST

START_TEST(an_empty_list_of_variables_is_not_all_of_them) {
  pawl_solver *s = pawl_new();
  const int32_t *none = NULL;
  size_t count = 1;
  ADD(s, 1, 2, 0, -1, 3, 0);
  for (unsigned flags = 0; flags <= PAWL_COVER_MINIMUM; flags++) {
    ck_assert_int_eq(pawl_cover(s, LITERALS(1), 0, flags, NULL), PAWL_COMPLETE);
    ck_assert_int_eq(statistic(s, "models"), 0);
    ck_assert(pawl_uncovered(s, &none, &count) == PAWL_OK && none && !count);
  }
  ck_assert_int_eq(pawl_enumerate(s, none, 0, NULL), PAWL_COMPLETE);
  ck_assert_int_eq(statistic(s, "models"), 1);
  ck_assert_int_eq(pawl_optimize(s, NULL, NULL, 0, NULL), PAWL_OPTIMAL);
  ck_assert(cost_of(s) == 0);
  ck_assert_int_eq(pawl_assume_clause(s, NULL, 0), PAWL_OK);
  ck_assert_int_eq(pawl_enumerate(s, none, 0, NULL), PAWL_UNSAT);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
  pawl_delete(s);
}
END_TEST

// With 1 true and 211 false it is easy. With 211 true it is a pigeonhole formula.
START_TEST(a_stopped_cover_reports_the_model_that_it_has) {
  for (unsigned flags = 0; flags <= PAWL_COVER_MINIMUM; flags++) {
    test_formula f;
    formula_init(&f, 0);
    formula_pigeons(&f, 15, 14);
    pawl_solver *s = pawl_new();
    EACH(int32_t, literal, f.stream) {
      if (!literal) ADD(s, -211);
      ADD(s, literal);
    }
    ADD(s, 1, 0);
    pawl_set_phase(s, -211);
    set_option(s, "conflict_limit", 100);
    ck_assert_int_eq(pawl_cover(s, ARRAY(211, 1), flags, NULL), PAWL_SAT);
    const int32_t *left = NULL;
    size_t count = 0;
    ck_assert(pawl_uncovered(s, &left, &count) == PAWL_OK && count == 1 && left[0] == 211);
    ck_assert_int_eq(statistic(s, "models"), 1);
    formula_release(&f);
    pawl_delete(s);
  }
}
END_TEST

static int stop_at_second_poll(void *polls) { return *(int *)polls && ++*(int *)polls > 2; }

static int start_counting(void *polls, uint64_t cost) {
  (void)cost;
  *(int *)polls = 1;
  return 0;
}

START_TEST(a_stop_cuts_the_encoding_of_partial_models_short) {
  test_formula f;
  formula_init(&f, 0);
  formula_random(&f, 20000, 40000, 3);
  i32_vector literals = {0};
  u64_vector costs = {0};
  for (int32_t v = 1; v <= f.variables; v++)
    PUSH(&f.memory, literals, v), PUSH(&f.memory, costs, 1);
  int polls = 0;
  pawl_solver *s = pawl_new();
  pawl_add_clauses(s, f.stream.at, f.stream.size);
  ipasir_set_terminate(s, &polls, stop_at_second_poll);
  const pawl_request request = {sizeof request, .data = &polls, .on_model = start_counting};
  ck_assert_int_eq(pawl_optimize_partial(s, literals.at, costs.at, costs.size, &request), PAWL_SAT);
  ck_assert(formula_satisfied(&f, s));
  ck_assert_int_le(statistic(s, "clauses"), 40000);
  formula_release(&f);
  pawl_delete(s);
}
END_TEST

// The formula has a group to factor, a stated constraint, a popped and an open frame, and units
// whose variables a compaction drops. If it has no model, the cost is UINT64_MAX.
static uint64_t partial_cost_after_factoring(uint64_t seed, bool certify, int *factored) {
  enum { GROUP = 30, COSTLY = 40, OTHERS = 60, FIXED = 40 };
  test_formula f;
  formula_init(&f, seed);
  formula_random(&f, COSTLY, COSTLY / 4, 4);
  pawl_solver *s = pawl_new();
  force_inprocessing(s);
  set_option(s, "certify", certify);
  pawl_add_clauses(s, f.stream.at, f.stream.size);
  for (int32_t a = 1; a <= GROUP; a++) {
    pawl_freeze(s, a);
    for (int32_t b = 1; b < a; b++) ADD(s, -a, -b, 0);
  }
  pawl_add_at_most(s, ARRAY(31, 32, 33, 34, 35, OTHERS, OTHERS + 1, OTHERS + 2, OTHERS + 3), 2);
  for (int32_t v = OTHERS + 2; v < OTHERS + FIXED; v++) ADD(s, v == OTHERS + 2 ? v : -v, 0);
  ADD(s, OTHERS + 4, 36, 37, 0, 38, -38, 0);
  pawl_push(s), ADD(s, 39, 0), pawl_pop(s);
  pawl_push(s), ADD(s, -39, 40, 0);
  const int32_t *clauses = NULL;
  size_t length = 0;
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
  ck_assert_int_eq(pawl_simplify(s, 3, &clauses, &length), PAWL_OK);
  const bool has_factored = statistic(s, "factored") && statistic(s, "compactions");
  int32_t literals[2 * COSTLY];
  uint64_t costs[2 * COSTLY];
  for (int32_t i = 0; i < 2 * COSTLY; i++) {
    literals[i] = i < COSTLY ? i + 1 : COSTLY - i - 1;
    costs[i] = (uint64_t)formula_pick(&f, 0, 5);
  }
  const pawl_request request = {sizeof request, LITERALS(-31), .assumption_count = 1};
  const pawl_status status = pawl_optimize_partial(s, literals, costs, COUNT(costs), &request);
  ck_assert_msg(status == PAWL_OPTIMAL || status == PAWL_UNSAT, "%s", pawl_message(s));
  const uint64_t cost = status == PAWL_UNSAT ? UINT64_MAX : cost_of(s);
  *factored += has_factored && status == PAWL_OPTIMAL;
  pawl_delete(s);
  formula_release(&f);
  return cost;
}

START_TEST(a_partial_optimum_is_certified_after_factoring) {
  enum { SEEDS = 20 };
  int factored = 0;
  for (uint64_t seed = 0; seed < SEEDS; seed++)
    ck_assert_uint_eq(partial_cost_after_factoring(seed, true, &factored),
                      partial_cost_after_factoring(seed, false, &factored));
  ck_assert_int_gt(factored, SEEDS / 2);
}
END_TEST

static int reset_count(void *count) { return *(int *)count = 0; }

static int count_model(void *count, uint64_t cost) {
  (void)cost;
  return ++*(int *)count > 10;
}

// No tick counts the time that the user takes over a model.
START_TEST(terminate_is_polled_every_few_models) {
  int since_poll = 0;
  pawl_solver *s = pawl_new();
  ADD(s, 1, 2, 3, 4, 5, 6, 7, 8, 0);
  ipasir_set_terminate(s, &since_poll, reset_count);
  const pawl_request request = {sizeof request, .data = &since_poll, .on_model = count_model};
  ck_assert_int_eq(pawl_enumerate(s, NULL, 0, &request), PAWL_COMPLETE);
  pawl_delete(s);
}
END_TEST

START_TEST(enumeration_needs_little_memory_for_many_models) {
  pawl_solver *s = pawl_new();
  ADD(s, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 0);
  ck_assert_int_eq(pawl_enumerate(s, NULL, 0, NULL), PAWL_COMPLETE);
  ck_assert_int_eq(statistic(s, "models"), (1 << 18) - 1);
  ck_assert_int_lt(statistic(s, "peak_memory"), 4 << 20);
  ck_assert_int_lt(statistic(s, "ticks"), 200 << 18);
  pawl_delete(s);
}
END_TEST

START_TEST(many_calls_leave_nothing_behind) {
  pawl_solver *s = pawl_new();
  ADD(s, 1, 2, 3, 0, 3, 4, 5, 0, 1, 5, 6, 0, 2, 4, 6, 0);
  int64_t memory = 0;
  for (int round = 0; round < 2000; round++) {
    QUIETLY_ASSERT(pawl_maxsat(s, ARRAY(-1, 0, -2, 0, -3, 0, -4, 0, -5, 0, -6, 0, -1, -4, 0),
                               WEIGHTS(2, 3, 4, 2, 3, 4, 1), 7, NULL) == PAWL_OPTIMAL);
    QUIETLY_ASSERT(cost_of(s) == 5);
    if (round == 200) memory = statistic(s, "peak_memory");
  }
  ck_assert_int_le(statistic(s, "peak_memory"), 2 * memory);
  pawl_delete(s);
}
END_TEST

int main(void) {
  return RUN_SUITE(
      "optimize_examples", the_example_of_the_papers, sums_are_exact_up_to_64_bits,
      bad_arguments_change_nothing, a_stopped_call_keeps_the_best_so_far,
      all_variables_are_those_of_any_call, an_empty_list_of_variables_is_not_all_of_them,
      a_stopped_cover_reports_the_model_that_it_has,
      a_stop_cuts_the_encoding_of_partial_models_short,
      a_partial_optimum_is_certified_after_factoring, terminate_is_polled_every_few_models,
      enumeration_needs_little_memory_for_many_models, many_calls_leave_nothing_behind);
}
