// pawl/optimize.h: the papers' examples, errors, and every call against brute force.
#include "calculus/monitor.h"
#include "pawl/optimize.h"
#include "pawl/propagator.h"
#include "pawl/simplify.h"
#include "support/calls.h"
#include "support/holder.h"
#include "support/options.h"

#define WEIGHTS(...) ((const uint64_t[]){__VA_ARGS__})
#define LITERALS(...) ((const int32_t[]){__VA_ARGS__})

static uint64_t cost_of(const pawl_solver *s) {
  uint64_t cost = 0;
  QUIETLY_ASSERT(pawl_cost(s, &cost, NULL) == PAWL_OK);
  return cost;
}

// ---- Examples ----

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

// ---- Brute force. An assignment is a word whose bit v - 1 says that v is true. ----

enum { MAX_SIZE = 10, ALL = 1 << MAX_SIZE };

typedef struct {
  test_formula dice;
  pawl_solver *solver;
  holder theory;
  int32_t size;
  bool is_model[ALL], is_allowed[ALL]; // The latter under the assumptions.
  i32_vector assumptions, numbers;
  u64_vector weights;
  u32_vector reported;
} trial;

static int32_t pick(trial *t, int32_t low, int32_t high) {
  return formula_pick(&t->dice, low, high);
}
static uint32_t bit(int32_t literal) { return 1U << (abs(literal) - 1); }
static bool holds(uint32_t word, int32_t literal) {
  return !(word & bit(literal)) == (literal < 0);
}
static uint32_t words(const trial *t) { return 1U << t->size; }

static int32_t random_literal(trial *t, int32_t positive_percent) {
  const int32_t variable = pick(t, 1, t->size);
  return formula_chance(&t->dice, positive_percent) ? variable : -variable;
}

static bool satisfies(uint32_t word, const int32_t *literals, size_t size) {
  while (size && !holds(word, literals[size - 1])) size--;
  return size;
}

static void add_random_clauses(trial *t, int32_t count) {
  for (const int32_t bias = pick(t, 50, 100), width = pick(t, 2, 5); count; count--) {
    int32_t literals[6];
    const size_t size = pick(t, 0, 30) ? (size_t)pick(t, width, width + 1) : 1;
    for (size_t i = 0; i < size; i++) literals[i] = random_literal(t, bias);
    if (t->theory.solver && pick(t, 0, 1)) holder_add(&t->theory, literals, size);
    else QUIETLY_ASSERT(pawl_add_clause(t->solver, literals, size) == PAWL_OK);
    for (uint32_t w = 0; w < words(t); w++) t->is_model[w] &= satisfies(w, literals, size);
  }
}

static uint32_t read_word(trial *t, uint32_t *open) {
  uint32_t word = 0;
  for (int32_t v = 1; v <= t->size; v++) {
    const int32_t value = pawl_value(t->solver, v);
    word |= value > 0 ? bit(v) : 0;
    if (open && !value) *open |= bit(v);
    QUIETLY_ASSERT(value || open);
  }
  return word;
}

static int note_model(void *data, uint64_t cost) {
  trial *t = data;
  const uint32_t word = read_word(t, NULL);
  QUIETLY_ASSERT(!cost && t->is_allowed[word]);
  PUSH(&t->dice.memory, t->reported, word);
  return 0;
}

// Gives whether there is a model.
static bool assume_at_random(trial *t, int32_t count, pawl_request *request) {
  t->assumptions.size = t->numbers.size = t->weights.size = t->reported.size = 0;
  for (; count > 0; count--) {
    const int32_t literal = random_literal(t, 70);
    PUSH(&t->dice.memory, t->assumptions, literal);
  }
  bool any = false;
  for (uint32_t w = 0; w < words(t); w++) {
    t->is_allowed[w] = t->is_model[w];
    EACH(int32_t, literal, t->assumptions) t->is_allowed[w] &= holds(w, literal);
    any |= t->is_allowed[w];
  }
  *request = (pawl_request){sizeof *request, t->assumptions.at, t->assumptions.size, t, NULL};
  return any;
}

static void make_weights(trial *t, bool soft) {
  const int32_t bits = pick(t, 0, 7) * pick(t, 0, 8), bias = pick(t, 50, 100);
  for (int32_t count = pick(t, 0, 3 * t->size); count; count--) {
    const uint64_t high = (uint64_t)pick(t, 0, 1 << 28) << 28 | (uint64_t)pick(t, 0, 1 << 28);
    PUSH(&t->dice.memory, t->weights, bits ? high >> (56 - bits) : 1);
    for (int32_t size = soft ? pick(t, 1, 3) - !pick(t, 0, 20) : 1; size; size--) {
      const int32_t literal = random_literal(t, soft ? 100 - bias : bias);
      PUSH(&t->dice.memory, t->numbers, literal);
    }
    if (soft) PUSH(&t->dice.memory, t->numbers, 0);
  }
}

static uint64_t price(const trial *t, uint32_t word, uint32_t open, bool soft) {
  uint64_t cost = 0;
  const int32_t *at = t->numbers.at;
  EACH(uint64_t, weight, t->weights) {
    size_t size = 0;
    while (soft && at[size]) size++;
    if (soft ? !satisfies(word, at, size) : holds(word, *at) && !(open & bit(*at))) cost += weight;
    at += size + 1;
  }
  return cost;
}

static bool is_partial_model(const trial *t, uint32_t word, uint32_t open) {
  for (uint32_t part = open;; part = (part - 1) & open) {
    if (!t->is_allowed[word | part]) return false;
    if (!part) return true;
  }
}

typedef enum { TOTAL, SOFT, PARTIAL, COVER, MINIMUM, ENUMERATE } trial_kind;

static uint64_t least_price(const trial *t, trial_kind kind) {
  uint64_t least = UINT64_MAX;
  for (uint32_t open = 0; open < (kind == PARTIAL ? words(t) : 1); open++)
    for (uint32_t w = 0; w < words(t); w++)
      if (!(w & open) && is_partial_model(t, w, open))
        least = MIN(least, price(t, w, open, kind == SOFT));
  return least;
}

static pawl_status ask_cheapest(trial *t, trial_kind kind, const pawl_request *request) {
  const size_t count = t->weights.size;
  if (kind == SOFT)
    return pawl_maxsat(t->solver, t->numbers.at, t->numbers.size, t->weights.at, count, request);
  return (kind == TOTAL ? pawl_optimize : pawl_optimize_partial)(t->solver, t->numbers.at,
                                                                 t->weights.at, count, request);
}

// Stops the call a few times, at any point of its work.
static void stop_early(trial *t, trial_kind kind, const pawl_request *request) {
  const uint64_t least = least_price(t, kind);
  for (int32_t stops = pick(t, 1, 20); stops; stops--) {
    set_option(t->solver, "tick_limit", pick(t, 1, 200));
    const pawl_status status = ask_cheapest(t, kind, request);
    uint64_t cost = 0, bound = 0;
    if (status != PAWL_SAT && status != PAWL_UNKNOWN) break;
    if (status == PAWL_UNKNOWN) continue;
    QUIETLY_ASSERT(pawl_cost(t->solver, &cost, &bound) == PAWL_OK);
    QUIETLY_ASSERT(bound <= least && least <= cost);
  }
  set_option(t->solver, "tick_limit", 0);
}

static void try_costs(trial *t, trial_kind kind) {
  pawl_request request;
  const bool any = assume_at_random(t, pick(t, -2, 2), &request);
  make_weights(t, kind == SOFT);
  if (!pick(t, 0, 2)) stop_early(t, kind, &request);
  const pawl_status status = ask_cheapest(t, kind, &request);
  if (status != (any ? PAWL_OPTIMAL : PAWL_UNSAT))
    ck_abort_msg("status %d: %s", status, pawl_message(t->solver));
  if (!any) return;
  uint32_t open = 0;
  const uint32_t word = read_word(t, kind == PARTIAL ? &open : NULL);
  QUIETLY_ASSERT(is_partial_model(t, word, open));
  QUIETLY_ASSERT(cost_of(t->solver) == price(t, word, open, kind == SOFT));
  QUIETLY_ASSERT(cost_of(t->solver) == least_price(t, kind));
}

static uint32_t choose_variables(trial *t, int32_t percent) {
  uint32_t mask = 0;
  RESERVE(&t->dice.memory, t->numbers, MAX_SIZE);
  for (int32_t v = 1; v <= t->size; v++)
    if (formula_chance(&t->dice, percent)) mask |= bit(t->numbers.at[t->numbers.size++] = v);
  return mask;
}

static void try_enumeration(trial *t, int32_t percent, int32_t assumptions) {
  pawl_request request;
  const bool any = assume_at_random(t, assumptions, &request);
  const uint32_t mask = choose_variables(t, percent);
  request.on_model = note_model;
  QUIETLY_ASSERT(pawl_enumerate(t->solver, t->numbers.at, t->numbers.size, &request) ==
                 (any ? PAWL_COMPLETE : PAWL_UNSAT));
  bool seen[ALL] = {0};
  EACH(uint32_t, word, t->reported) {
    QUIETLY_ASSERT(!seen[word & mask]);
    seen[word & mask] = true;
  }
  for (uint32_t w = 0; w < words(t); w++) QUIETLY_ASSERT(!t->is_allowed[w] || seen[w & mask]);
}

// The size of a smallest subset of the models that covers as much.
static size_t fewest(const u32_vector *models, uint32_t mask, uint32_t goal) {
  size_t least = SIZE_MAX;
  for (uint32_t subset = 0; subset < 1U << models->size; subset++) {
    uint32_t covered = 0;
    for (size_t i = 0; i < models->size; i++) covered |= subset >> i & 1 ? models->at[i] : 0;
    if ((covered & mask) == goal) least = MIN(least, (size_t)__builtin_popcount(subset));
  }
  return least;
}

// A clone finds the same models, and so shows what the minimum is chosen from.
static void try_cover(trial *t, bool minimum) {
  pawl_request request;
  const bool any = assume_at_random(t, pick(t, -2, 2), &request);
  const uint32_t mask = choose_variables(t, pick(t, 50, 120));
  request.on_model = note_model;
  uint32_t possible = 0, covered = 0;
  for (uint32_t w = 0; w < words(t); w++) possible |= t->is_allowed[w] ? w & mask : 0;
  size_t least = 0;
  if (minimum && !t->theory.solver) {
    pawl_solver *original = t->solver;
    t->solver = pawl_clone(original);
    pawl_cover(t->solver, t->numbers.at, t->numbers.size, 0, &request);
    least = fewest(&t->reported, mask, possible);
    pawl_delete(t->solver);
    t->solver = original;
    t->reported.size = 0;
  }
  QUIETLY_ASSERT(pawl_cover(t->solver, t->numbers.at, t->numbers.size, minimum, &request) ==
                 (any ? PAWL_COMPLETE : PAWL_UNSAT));
  if (!any) return;
  EACH(uint32_t, word, t->reported) covered |= word & mask;
  QUIETLY_ASSERT(covered == possible && (!least || t->reported.size == least));
  const int32_t *never = NULL;
  size_t count = 0;
  QUIETLY_ASSERT(pawl_uncovered(t->solver, &never, &count) == PAWL_OK);
  while (count) covered ^= bit(never[--count]);
  QUIETLY_ASSERT(covered == mask);
}

// By plain solves, which have no part in the code under test.
static void check_models_unchanged(trial *t) {
  int32_t literals[MAX_SIZE];
  for (uint32_t w = 0; w < words(t); w++) {
    for (int32_t v = 1; v <= t->size; v++) literals[v - 1] = holds(w, v) ? v : -v;
    QUIETLY_ASSERT(pawl_solve(t->solver, literals, (size_t)t->size) ==
                   (t->is_model[w] ? PAWL_SAT : PAWL_UNSAT));
  }
}

// The statistics of what the trials must exercise.
static const char *const EXERCISED[] = {"eliminated", "local_cores", "disjoint_cores", "soft_flips",
                                        "resumed"};

static void run_trial(uint64_t seed, int64_t *counts) {
  trial t = {.solver = pawl_new()};
  formula_init(&t.dice, seed);
  holder_init(&t.theory, seed);
  t.size = pick(&t, 3, MAX_SIZE);
  memset(t.is_model, true, sizeof t.is_model);
  force_inprocessing(t.solver);
  set_option(t.solver, "certify", pick(&t, 0, 1));
  set_option(t.solver, "core_guided", pick(&t, 0, 3) > 0);
  set_option(t.solver, "trim_effort", pick(&t, 0, 1) ? 100 : 0);
  set_option(t.solver, "bound_interval", pick(&t, 0, 1) ? 1000 : pick(&t, 0, 3));
  set_option(t.solver, "local_cores", pick(&t, 0, 3) > 0);
  set_option(t.solver, "anytime_effort", pick(&t, 0, 1) ? 100 : 0);
  monitor *m = pick(&t, 0, 3) ? NULL : monitor_attach(t.solver);
  if (!pick(&t, 0, 3)) holder_connect(&t.theory, t.solver);
  for (int32_t rounds = pick(&t, 1, 4); rounds; rounds--) {
    add_random_clauses(&t, pick(&t, 0, 3 * t.size));
    if (pick(&t, 0, 1)) pawl_solve(t.solver, NULL, 0);
    const trial_kind kind = (trial_kind)pick(&t, TOTAL, ENUMERATE);
    if (kind == ENUMERATE) try_enumeration(&t, m ? 50 : pick(&t, 30, 130), pick(&t, -2, 2));
    else if (kind >= COVER) try_cover(&t, kind == MINIMUM);
    else try_costs(&t, kind == PARTIAL && t.theory.solver ? TOTAL : kind);
  }
  for (size_t i = 0; i < COUNT(EXERCISED); i++) counts[i] += statistic(t.solver, EXERCISED[i]);
  if (!m) check_models_unchanged(&t);
  pawl_delete(t.solver);
  if (m) monitor_release(m);
  holder_release(&t.theory);
  formula_release(&t.dice);
}

START_TEST(every_call_agrees_with_brute_force) {
  const char *wish = getenv("PAWL_TRIALS"); // NOLINT(concurrency-mt-unsafe)
  const uint64_t trials = wish ? strtoull(wish, NULL, 10) : 1500;
  int64_t counts[COUNT(EXERCISED)] = {0};
  for (uint64_t seed = 0; seed < trials; seed++) run_trial(seed, counts);
  ck_assert_int_gt(counts[0], (int64_t)trials);
  for (size_t i = 0; i < COUNT(EXERCISED); i++) ck_assert_msg(counts[i], "no %s", EXERCISED[i]);
}
END_TEST

int main(void) {
  return RUN_SUITE(
      "optimize", the_example_of_the_papers, sums_are_exact_up_to_64_bits,
      bad_arguments_change_nothing, a_stopped_call_keeps_the_best_so_far,
      all_variables_are_those_of_any_call, an_empty_list_of_variables_is_not_all_of_them,
      a_stopped_cover_reports_the_model_that_it_has,
      a_stop_cuts_the_encoding_of_partial_models_short, terminate_is_polled_every_few_models,
      enumeration_needs_little_memory_for_many_models, many_calls_leave_nothing_behind,
      a_partial_optimum_is_certified_after_factoring, every_call_agrees_with_brute_force);
}
