// The kernel against values it must not believe, and the checker as `certify` drives it.
#include "proofs/checking.h"

#include "base/random.h"
#include <string.h>

#define CASES(shared, ...) ((kernel_cases){ARRAY(kernel_case, __VA_ARGS__), shared})
#define NO_CASES ((kernel_cases){NULL, 0, 0})
#define X CHECKER_FIRST_INVENTED

// ---- The kernel ----

static uint32_t words[24];
static int32_t trail[8], buckets[2];
static int64_t birth[3];
static bool is_false[6];
static char definable[3];

// Three variables, the last one definable; the kept clauses 1: {0, 2} at 0 and 2: {1, 2} at 6.
static kernel small_kernel(void) {
  kernel k = {.words = words, .trail = trail, .is_false = is_false, .definable = definable};
  k.birth = birth;
  k.buckets = buckets;
  k.word_capacity = COUNT(words);
  k.trail_capacity = COUNT(trail);
  k.variable_capacity = COUNT(birth);
  k.bucket_count = COUNT(buckets);
  kernel_rebuild_index(&k);
  for (int i = 0; i < 3; i++) GIVES(kernel_add_variable(&k, i == 2), ACCEPTED);
  GIVES(kernel_add_input(&k, 1, LITERALS(0, 2, 0), true), ACCEPTED);
  GIVES(kernel_add_input(&k, 2, LITERALS(1, 2), true), ACCEPTED);
  ck_assert_uint_eq(k.word_count, 12);
  return k;
}

START_TEST(the_kernel_takes_only_real_clauses_as_hints) {
  kernel k = small_kernel();
  for (int32_t hint = -5; hint < 40; hint++)
    if (hint != 0 && hint != 6) GIVES(kernel_add_rup(&k, 3, EMPTY, HINTS(hint)), BAD_REFERENCE);
  GIVES(kernel_add_rup(&k, 3, EMPTY, HINTS(INT32_MAX)), BAD_REFERENCE);
  GIVES(kernel_add_rup(&k, 3, LITERALS(2), HINTS(0, 6)), ACCEPTED);
  GIVES(kernel_change_state(&k, 1, KERNEL_ACTIVE, (kernel_state)7), BAD_STATE);
  GIVES(kernel_change_state(&k, 1, KERNEL_ACTIVE, KERNEL_DELETED), ACCEPTED);
  GIVES(kernel_change_state(&k, 1, KERNEL_DELETED, KERNEL_ACTIVE), NO_SUCH_ID);
  GIVES(kernel_add_rup(&k, 4, LITERALS(2), HINTS(0, 6)), BAD_STATE);
}
END_TEST

START_TEST(the_kernel_checks_ids_and_its_own_index) {
  kernel k = small_kernel();
  GIVES(kernel_add_input(&k, 0, LITERALS(0), true), BAD_ID);
  GIVES(kernel_add_input(&k, INT64_MIN, LITERALS(0), true), BAD_ID);
  GIVES(kernel_add_input(&k, KERNEL_MAX_ID + 1, LITERALS(0), true), BAD_ID);
  GIVES(kernel_add_input(&k, 2, LITERALS(0), true), ID_IN_USE);
  GIVES(kernel_add_input(&k, KERNEL_MAX_ID, LITERALS(0), true), ACCEPTED);
  ck_assert_int_eq(kernel_find(&k, KERNEL_MAX_ID), 12);
  ck_assert_int_eq(kernel_find(&k, -1), KERNEL_NO_CLAUSE);
  words[6 + KERNEL_LINK] = 6;
  for (int32_t junk = -5; junk < 40; junk++) {
    buckets[0] = buckets[1] = junk;
    ck_assert_int_eq(kernel_find(&k, 2) == 6, junk == 6 || (junk == 12 && words[13] == 6));
    ck_assert_int_eq(kernel_find(&k, 3), KERNEL_NO_CLAUSE);
  }
}
END_TEST

START_TEST(the_kernel_checks_literals_and_room) {
  kernel k = small_kernel();
  GIVES(kernel_add_variable(&k, false), NO_ROOM);
  GIVES(kernel_add_input(&k, 3, LITERALS(6), true), BAD_LITERAL);
  GIVES(kernel_add_input(&k, 3, LITERALS(4), true), BAD_LITERAL);
  GIVES(kernel_add_rat(&k, 3, LITERALS(UINT32_MAX), NO_HINTS, NO_CASES), BAD_LITERAL);
  GIVES(kernel_check_model(&k, LITERALS(6), LITERALS(2)), BAD_LITERAL);
  GIVES(kernel_check_core(&k, LITERALS(2), LITERALS(6), NO_HINTS), BAD_LITERAL);
  GIVES(kernel_add_rup(&k, 3, LITERALS(2), HINTS(0, 0, 0, 0, 0, 0, 0, 6)), NO_ROOM);
  GIVES(kernel_add_rat(&k, 3, LITERALS(4), NO_HINTS, NO_CASES), ACCEPTED);
  GIVES(kernel_add_input(&k, 4, LITERALS(5), false), BAD_LITERAL);
  GIVES(kernel_check_core(&k, LITERALS(5), LITERALS(5), HINTS(12)), BAD_LITERAL);
  GIVES(kernel_add_input(&k, 4, LITERALS(0, 1, 2, 3), true), NO_ROOM);
  ck_assert_uint_eq(k.word_count, 17);
  ck_assert_uint_eq(k.trail_size, 0);
  for (size_t i = 0; i < COUNT(is_false); i++) ck_assert(!is_false[i]);
}
END_TEST

START_TEST(the_kernel_checks_the_bounds_of_cases) {
  kernel k = small_kernel();
  GIVES(kernel_add_rat(&k, 3, LITERALS(4, 2), NO_HINTS, NO_CASES), ACCEPTED);
  GIVES(kernel_add_rat(&k, 4, LITERALS(5), HINTS(0, 6), CASES(3, {12, 0, 2})), BAD_REFERENCE);
  GIVES(kernel_add_rat(&k, 4, LITERALS(5), HINTS(0, 6), CASES(0, {12, 0, 3})), BAD_RESOLVENT);
  GIVES(kernel_add_rat(&k, 4, LITERALS(5), HINTS(0, 6), CASES(0, {12, 2, 0})), BAD_RESOLVENT);
  GIVES(kernel_add_rat(&k, 4, LITERALS(5), HINTS(0, 6), CASES(0, {13, 0, 2})), BAD_RESOLVENT);
  GIVES(kernel_add_rat(&k, 4, LITERALS(5), HINTS(0, 6), CASES(0, {12, 0, 2})), ACCEPTED);
}
END_TEST

START_TEST(the_kernel_drops_only_clauses_that_hold_a_given_literal) {
  kernel k = small_kernel();
  GIVES(kernel_drop_satisfied(&k, LITERALS(6)), BAD_LITERAL);
  GIVES(kernel_drop_satisfied(&k, LITERALS(3)), ACCEPTED);
  ck_assert_uint_eq(k.word_count, 12);
  GIVES(kernel_drop_satisfied(&k, LITERALS(0)), ACCEPTED);
  ck_assert_uint_eq(k.word_count, 6);
  GIVES(kernel_check_model(&k, EMPTY, LITERALS(0, 3)), FALSE_CLAUSE);
  GIVES(kernel_check_model(&k, EMPTY, LITERALS(0, 2)), ACCEPTED);
}
END_TEST

// ---- The checker ----

static checker *ch;

// The clauses 1: (1 2), 2: (-1 2) and 3: (-2 3).
static void start_checker(void) {
  context_init(&memory, NULL);
  ch = checker_new(&memory, CHECK_INCREMENTAL);
  checker_input(ch, 1, USER(1, 2, 1));
  checker_input(ch, 2, USER(-1, 2));
  checker_input(ch, 3, USER(-2, 3));
}

START_TEST(bad_steps_are_refused) {
  start_checker();
  REFUSED(checker_rup(ch, 4, LIST(2), LIST(1)), "clause 4: the hints end without a conflict");
  REFUSED(checker_rup(ch, 4, LIST(3), LIST(1, 2, 3)), "hint 1 is neither unit nor false");
  REFUSED(checker_rup(ch, 4, LIST(-2), LIST(3, 1)), "hint 1 is neither unit nor false");
  REFUSED(checker_rup(ch, 4, LIST(2), LIST(1, 4)), "clause 4 does not exist");
  REFUSED(checker_rup(ch, 4, LIST(2), LIST(1, -2)), "negative hint");
  REFUSED(checker_rup(ch, 3, LIST(2), LIST(1, 2)), "in use");
  REFUSED(checker_rup(ch, INT64_MAX, LIST(2), LIST(1, 2)), "out of range");
  REFUSED(checker_rup(ch, 4, LIST(2, 0), LIST(1, 2)), "out of range");
  REFUSED(checker_rup(ch, 4, LIST(2, INT64_MIN), LIST(1, 2)), "out of range");
  checker_weaken(ch, 1);
  REFUSED(checker_rup(ch, 4, LIST(2), LIST(1, 2)), "clause 1 is weakened");
  REFUSED(checker_restore(ch, 2), "clause 2 is not weakened");
  checker_restore(ch, 1);
  checker_rup(ch, 4, LIST(2), LIST(1, 2));
  checker_delete(ch, 4);
  REFUSED(checker_rup(ch, 5, LIST(3), LIST(4, 3)), "has been deleted");
  REFUSED(checker_restore(ch, 4), "has been deleted");
  context_release(&memory);
}
END_TEST

START_TEST(answers_are_checked_against_the_users_clauses) {
  start_checker();
  checker_input(ch, 4, USER(9, -9));
  checker_query(ch, USER(-3, 1));
  checker_core(ch, USER(-3), LIST(3, 1, 2));
  REFUSED(checker_core(ch, USER(1), LIST(2, 3)), "without a conflict");
  REFUSED(checker_core(ch, USER(-2), LIST(1, 2)), "-2 is not an assumption");
  REFUSED(checker_core(ch, NULL, 0, NONE), "without a conflict");
  checker_query(ch, USER(1));
  checker_implied(ch, USER(1, 2, 3), LIST(2, 3));
  REFUSED(checker_implied(ch, USER(2, 3), LIST(2)), "3 does not follow");
  REFUSED(checker_implied(ch, USER(-2), LIST(2)), "-2 does not follow");
  checker_delete(ch, 2);
  checker_weaken(ch, 3);
  checker_query(ch, USER(1));
  checker_model(ch, USER(1, 2, 3));
  REFUSED(checker_model(ch, USER(1, -2, 3)), "input clause 2 is not satisfied");
  REFUSED(checker_model(ch, USER(1, 2, -3)), "input clause 3 is not satisfied");
  REFUSED(checker_model(ch, USER(1, 2)), "input clause 3 is not satisfied");
  REFUSED(checker_model(ch, USER(-1, 2, 3)), "assumption 1 is not true");
  REFUSED(checker_model(ch, USER(1, 2, 3, -3)), "its negation");
  context_release(&memory);
}
END_TEST

START_TEST(rat_needs_an_invented_pivot_and_every_resolvent) {
  start_checker();
  REFUSED(checker_rat(ch, 4, LIST(3, 1), NONE), "invented variable");
  REFUSED(checker_rat(ch, 4, LIST(7), NONE), "invented variable");
  REFUSED(checker_rat(ch, 4, NONE, NONE), "without a conflict");
  checker_rat(ch, 4, LIST(X, 1), NONE);
  checker_rat(ch, 5, LIST(X, -1), NONE);
  REFUSED(checker_rat(ch, 6, LIST(-X, 2), LIST(-4, 1)), "resolvent with clause 5");
  REFUSED(checker_rat(ch, 6, LIST(-X, 2), LIST(-4, 2, -5, 2)), "resolvent with clause 4");
  REFUSED(checker_rat(ch, 6, LIST(-X, 2), LIST(-4, 1, -4, 1)), "resolvent with clause 5");
  REFUSED(checker_rat(ch, 6, LIST(-X, 2), LIST(INT64_MIN)), "does not exist");
  checker_weaken(ch, 5);
  REFUSED(checker_rat(ch, 6, LIST(-X, 2), LIST(-4, 1)), "resolvent with clause 5");
  checker_rat(ch, 6, LIST(-X, 2), LIST(-5, 2, -4, 1));
  context_release(&memory);
}
END_TEST

// Derives and deletes clauses, with ids `stride` apart, keeping one in a thousand.
static int64_t churn(int64_t id, int64_t stride, int count) {
  for (int i = 1; i <= count; i++) {
    checker_rup(ch, id += stride, LIST(2, 4 + i % 50), LIST(1, 2));
    if (i % 1000) checker_delete(ch, id);
  }
  return id;
}

START_TEST(a_rat_step_searches_from_the_birth_of_its_pivot) {
  start_checker();
  int64_t id = churn(3, 1, 20000);
  const int64_t definition = ++id;
  checker_rat(ch, definition, LIST(X, 1), NONE);
  id = churn(id, 1, 20000);
  const uint32_t variable = variable_map_get(ch->numbers + INVENTED_VARIABLE, 1) - 1;
  ck_assert_int_eq(ch->kernel.birth[variable], kernel_find(&ch->kernel, definition));
  const int64_t next = id + 1;
  REFUSED(checker_rat(ch, next, LIST(-X), NONE), "resolvent with clause 20004");
  context_release(&memory);
}
END_TEST

START_TEST(memory_follows_the_live_clauses) {
  start_checker();
  checker_input(ch, 4, USER(INT32_MAX, -1000000000));
  checker_delete(ch, 4);
  const int64_t stride = (int64_t)1 << 40;
  churn(churn(0, stride, 100000), 1, 100000);
  ck_assert_uint_lt(memory.peak, 100000);
  for (int64_t i = 1; i <= 100000; i++)
    QUIETLY_ASSERT(checker_has_clause(ch, i * stride) == (i % 1000 == 0));
  REFUSED(checker_model(ch, USER(2, 3, -INT32_MAX, 1000000000)), "input clause 4");
  checker_model(ch, USER(2, 3, INT32_MAX));
  context_release(&memory);
}
END_TEST

START_TEST(variables_keep_their_numbers_as_the_map_grows) {
  context_init(&memory, NULL);
  variable_map map = {0};
  static uint32_t numbers[1 << 16];
  uint64_t random = 1;
  for (uint32_t number = 1; number < 100000; number++) {
    const uint32_t variable = 1 + random_below(&random, COUNT(numbers) - 1);
    QUIETLY_ASSERT(variable_map_get(&map, variable) == numbers[variable]);
    if (!numbers[variable]) variable_map_put(&memory, &map, variable, numbers[variable] = number);
  }
  ck_assert_uint_eq(map.sparse.size, 0);
  context_release(&memory);
}
END_TEST

static int never(void *data, uint32_t variable) { return (void)data, (void)variable, -1; }

static int by_sign(void *signs, uint32_t variable) { return ((const int *)signs)[variable - 1]; }

START_TEST(a_partial_model_needs_a_true_literal_in_each_clause) {
  start_checker();
  checker_input(ch, 4, USER(1, -1));
  checker_query(ch, NULL, 0);
  checker_model_of(ch, by_sign, (int[]){0, 1, 1});
  REFUSED(checker_model_of(ch, by_sign, (int[]){1, 0, 1}), "input clause 2 is not satisfied");
  REFUSED(checker_model_of(ch, by_sign, (int[]){1, 1, 0}), "input clause 3 is not satisfied");
  checker_query(ch, USER(-1));
  REFUSED(checker_model_of(ch, by_sign, (int[]){0, 1, 1}), "assumption -1 is not true");
  context_release(&memory);
}
END_TEST

// Checks the model so often that the inputs with a fixed literal have been dropped.
static void repeat_model(int *signs) {
  for (int i = 0; i < 100; i++) checker_model_of(ch, by_sign, signs);
}

START_TEST(a_literal_that_inputs_were_dropped_for_must_stay_true) {
  start_checker();
  checker_input(ch, 4, USER(-4, -2));
  checker_input(ch, 5, USER(-4));
  checker_rup(ch, 6, LIST(2), LIST(1, 2));
  repeat_model((int[]){1, 1, 1, -1});
  ck_assert_uint_eq(ch->inputs.word_count, KERNEL_PREFIX + 2);
  REFUSED(checker_model_of(ch, by_sign, (int[]){1, 1, 1, 1}), "the unit clause -4 is not true");
  REFUSED(checker_model_of(ch, by_sign, (int[]){1, 1, 1, 0}), "the unit clause -4 is not true");
  REFUSED(checker_model(ch, USER(3, -4)), "the unit clause 2 is not true");
  REFUSED(checker_model(ch, USER(2, -4)), "input clause 3 is not satisfied");
  checker_input(ch, 7, USER(-4, 1));
  repeat_model((int[]){-1, 1, 1, -1});
  ck_assert_uint_eq(ch->inputs.word_count, KERNEL_PREFIX + 2);
  context_release(&memory);
}
END_TEST

START_TEST(a_promise_spares_the_question_only_while_it_stands) {
  start_checker();
  checker_input(ch, 4, USER(-4));
  checker_promise(ch, -4, true);
  checker_promise(ch, 3, true); // No unit clause backs this one, so it changes nothing.
  repeat_model((int[]){1, 1, 1, -1});
  checker_model_of(ch, by_sign, (int[]){1, 1, 1}); // Asking for variable 4 would overrun this.
  REFUSED(checker_model_of(ch, by_sign, (int[]){1, 1, -1}), "input clause 3");
  checker_promise(ch, -4, false);
  REFUSED(checker_model_of(ch, by_sign, (int[]){1, 1, 1, 1}), "the unit clause -4 is not true");
  context_release(&memory);
}
END_TEST

START_TEST(a_frame_that_is_refuted_still_binds_models) {
  start_checker();
  const int64_t frame = CHECKER_FIRST_SELECTOR;
  checker_input_under(ch, 4, USER(-2), (uint32_t)frame);
  checker_rup(ch, 5, LIST(-frame), LIST(4, 1, 2));
  for (int64_t id = 6; id < 1000; id++) checker_input(ch, id, USER(3));
  checker_query(ch, NULL, 0);
  ck_assert_uint_lt(ch->inputs.word_count, 100);
  REFUSED(checker_model_of(ch, by_sign, (int[]){1, 1, 1}), "input clause 4");
  context_release(&memory);
}
END_TEST

START_TEST(a_selector_counts_until_it_is_retired) {
  context_init(&memory, NULL);
  memory.escape = &escape;
  ch = checker_new(&memory, CHECK_INCREMENTAL);
  const uint32_t selector = CHECKER_FIRST_SELECTOR;
  checker_input_under(ch, 1, USER(1), selector);
  checker_query(ch, USER(-1));
  checker_core(ch, USER(-1), LIST(1));
  REFUSED(checker_model_of(ch, never, NULL), "input clause 1");
  REFUSED(checker_fixed(ch, 1, 1), "neither unit nor false");
  REFUSED(checker_rat(ch, 2, LIST(-(int64_t)selector), NONE), "invented");
  checker_retire(ch, 2, selector);
  checker_query(ch, USER(-1));
  REFUSED(checker_core(ch, USER(-1), LIST(1, 2)), "without a conflict");
  checker_model_of(ch, never, NULL);
  REFUSED(checker_input_under(ch, 3, USER(1), selector), "retired");
  context_release(&memory);
}
END_TEST

START_TEST(without_a_propagator_an_axiom_excludes_no_model) {
  start_checker();
  const int64_t frame = CHECKER_FIRST_SELECTOR, guard = frame + 1;
  checker_input_under(ch, 4, USER(1), (uint32_t)frame);
  REFUSED(checker_axiom(ch, 5, NONE), "axiom 5: it could exclude a model");
  REFUSED(checker_axiom(ch, 5, LIST(-1, -X, guard)), "exclude");
  REFUSED(checker_axiom(ch, 5, LIST(-1, -frame)), "exclude");
  checker_axiom(ch, 5, LIST(-1, -frame, -guard));
  checker_query(ch, NULL, 0);
  REFUSED(checker_core(ch, NULL, 0, LIST(4, 5)), "without a conflict");
  REFUSED(checker_input_under(ch, 6, USER(1), (uint32_t)guard), "retired");
  checker_trust_axioms(ch);
  checker_axiom(ch, 6, LIST(-1));
  checker_core(ch, NULL, 0, LIST(4, 6));
  context_release(&memory);
}
END_TEST

int main(void) {
  return RUN_SUITE("checker", a_selector_counts_until_it_is_retired,
                   the_kernel_drops_only_clauses_that_hold_a_given_literal,
                   a_literal_that_inputs_were_dropped_for_must_stay_true,
                   a_promise_spares_the_question_only_while_it_stands,
                   a_frame_that_is_refuted_still_binds_models,
                   without_a_propagator_an_axiom_excludes_no_model,
                   a_partial_model_needs_a_true_literal_in_each_clause,
                   the_kernel_takes_only_real_clauses_as_hints, the_kernel_checks_literals_and_room,
                   the_kernel_checks_ids_and_its_own_index, the_kernel_checks_the_bounds_of_cases,
                   bad_steps_are_refused, answers_are_checked_against_the_users_clauses,
                   rat_needs_an_invented_pivot_and_every_resolvent,
                   a_rat_step_searches_from_the_birth_of_its_pivot, memory_follows_the_live_clauses,
                   variables_keep_their_numbers_as_the_map_grows);
}
