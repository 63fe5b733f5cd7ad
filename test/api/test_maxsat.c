// The methods of pawl_maxsat on problems that are too large for test_optimize's brute force, and
// calls that are stopped and resumed.
#include "pawl/optimize.h"
#include "support/calls.h"
#include "support/formula.h"

typedef struct {
  test_formula soft;
  u64_vector weights;
} problem;

static void make_problem(problem *p, uint64_t seed, int32_t variables, int32_t clauses,
                         int32_t heaviest) {
  *p = (problem){0};
  formula_init(&p->soft, seed);
  formula_random(&p->soft, variables, clauses, 2);
  for (int32_t i = 0; i < clauses; i++) {
    const int32_t weight = formula_pick(&p->soft, 1, heaviest);
    PUSH(&p->soft.memory, p->weights, (uint64_t)weight);
  }
}

static pawl_status ask(pawl_solver *s, const problem *p, const pawl_request *request) {
  const i32_vector *clauses = &p->soft.stream;
  return pawl_maxsat(s, clauses->at, clauses->size, p->weights.at, p->weights.size, request);
}

static int stop_at_once(void *data, uint64_t cost) {
  (void)data, (void)cost;
  return 1;
}

static const pawl_request FIRST_MODEL = {sizeof FIRST_MODEL, .on_model = stop_at_once};

// ---- Methods ----

// Bit v - 1 of the word says that v is true.
static uint64_t price(const problem *p, uint32_t word) {
  uint64_t cost = 0;
  const int32_t *at = p->soft.stream.at;
  EACH(uint64_t, weight, p->weights) {
    bool holds = false;
    for (; *at; at++) holds |= (word >> (abs(*at) - 1) & 1) == (*at > 0);
    at++;
    cost += holds ? 0 : weight;
  }
  return cost;
}

START_TEST(the_lookahead_agrees_with_brute_force) {
  enum { VARIABLES = 11, CLAUSES = 80, SEEDS = 60 };
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    problem p;
    make_problem(&p, seed, VARIABLES, CLAUSES, 1 << seed % 8);
    uint64_t least = UINT64_MAX;
    for (uint32_t word = 0; word < 1U << VARIABLES; word++) {
      const uint64_t cost = price(&p, word);
      least = MIN(least, cost);
    }
    pawl_solver *s = pawl_new();
    set_option(s, "core_guided", 0);
    set_option(s, "certify", seed % 3 == 0);
    if (seed % 5 < 2) set_option(s, "chrono_interval", 0);
    ck_assert_int_eq(ask(s, &p, NULL), PAWL_OPTIMAL);
    ck_assert_uint_eq(cost_of(s), least);
    ck_assert_int_gt(statistic(s, "local_cores"), 0);
    pawl_delete(s);
    formula_release(&p.soft);
  }
}
END_TEST

// Cores alone take many times as long.
START_TEST(dense_max_2_sat_goes_to_branch_and_bound) {
  problem p;
  make_problem(&p, 1, 30, 400, 1);
  pawl_solver *s = pawl_new();
  set_option(s, "tick_limit", 40000000);
  ck_assert_int_eq(ask(s, &p, NULL), PAWL_OPTIMAL);
  pawl_delete(s);
  formula_release(&p.soft);
}
END_TEST

// The variables of a core lie far apart.
static int64_t ticks_for_disjoint_cores(int32_t cores) {
  problem p = {0};
  formula_init(&p.soft, 0);
  pawl_solver *s = pawl_new();
  for (int32_t v = 1; v <= cores; v++) ADD(s, v, cores + v, 2 * cores + v, 0);
  for (int32_t v = 1; v <= 3 * cores; v++) {
    PUSH(&p.soft.memory, p.soft.stream, -v);
    PUSH(&p.soft.memory, p.soft.stream, 0);
    PUSH(&p.soft.memory, p.weights, 1);
  }
  ck_assert_int_eq(ask(s, &p, NULL), PAWL_OPTIMAL);
  ck_assert_int_eq(cost_of(s), cores);
  const int64_t ticks = statistic(s, "ticks");
  pawl_delete(s);
  formula_release(&p.soft);
  return ticks;
}

START_TEST(disjoint_cores_take_linear_time) {
  ck_assert_int_le(ticks_for_disjoint_cores(5000), 15 * ticks_for_disjoint_cores(500));
}
END_TEST

static uint64_t cost_when_stopped(const problem *p, int64_t anytime_effort) {
  pawl_solver *s = pawl_new();
  set_option(s, "anytime_effort", anytime_effort);
  set_option(s, "tick_limit", 5000000);
  ck_assert_int_eq(ask(s, p, NULL), PAWL_SAT);
  const uint64_t cost = cost_of(s);
  pawl_delete(s);
  return cost;
}

START_TEST(a_stopped_call_has_a_model_from_local_search) {
  problem p;
  make_problem(&p, 1, 500, 4000, 10);
  ck_assert_uint_lt(10 * cost_when_stopped(&p, 100), 9 * cost_when_stopped(&p, 0));
  formula_release(&p.soft);
}
END_TEST

START_TEST(the_phases_are_the_first_model) {
  enum { VARIABLES = 30 };
  problem p;
  make_problem(&p, 1, VARIABLES, 200, 5);
  pawl_solver *s = pawl_new();
  for (uint32_t word = 0x2c5a93e7; word; word >>= 8) {
    for (int32_t v = 1; v <= VARIABLES; v++) pawl_set_phase(s, word >> (v - 1) & 1 ? v : -v);
    ck_assert_int_eq(ask(s, &p, &FIRST_MODEL), PAWL_SAT);
    ck_assert_uint_eq(cost_of(s), price(&p, word));
  }
  pawl_delete(s);
  formula_release(&p.soft);
}
END_TEST

// ---- Resuming ----

// Each call is made on a clone of the last one's solver, which is then deleted.
static void work_in_slices(bool certify) {
  enum { SLICES = 100, MOST_CALLS = 3 * SLICES };
  problem p;
  make_problem(&p, 2, 40, 180, 10);
  pawl_solver *s = pawl_new();
  ck_assert_int_eq(ask(s, &p, NULL), PAWL_OPTIMAL);
  const uint64_t optimum = cost_of(s);
  const int64_t slice = statistic(s, "ticks") / SLICES;
  pawl_delete(s);

  s = pawl_new();
  set_option(s, "certify", certify);
  set_option(s, "tick_limit", slice);
  uint64_t lower = 0, upper = UINT64_MAX;
  for (int64_t calls = 0; lower < upper; calls++) {
    QUIETLY_ASSERT(calls < MOST_CALLS);
    const pawl_status status = ask(s, &p, NULL);
    QUIETLY_ASSERT(statistic(s, "resumed") == calls);
    uint64_t cost = upper, bound = lower;
    QUIETLY_ASSERT(status == PAWL_UNKNOWN || pawl_cost(s, &cost, &bound) == PAWL_OK);
    QUIETLY_ASSERT(lower <= bound && bound <= optimum && optimum <= cost && cost <= upper);
    lower = bound;
    upper = cost;
    pawl_solver *clone = pawl_clone(s);
    pawl_delete(s);
    s = clone;
  }
  pawl_delete(s);
  formula_release(&p.soft);
}

START_TEST(many_short_calls_do_the_work_of_a_long_one) {
  work_in_slices(false);
  work_in_slices(true);
}
END_TEST

enum { NOTHING, CLAUSE, FRAME, ASSUMED_CLAUSE, ASSUMPTION, PHASE, WEIGHT, LITERAL, SOLVE, CHANGES };

START_TEST(only_the_same_call_on_the_same_clauses_resumes) {
  for (int change = NOTHING; change < CHANGES; change++) {
    problem p;
    make_problem(&p, 1, 10, 60, 5);
    pawl_solver *s = pawl_new();
    set_option(s, "certify", 1);
    ck_assert_int_eq(ask(s, &p, &FIRST_MODEL), PAWL_SAT);
    if (change == CLAUSE) ADD(s, 1, 0);
    if (change == FRAME) pawl_push(s);
    if (change == ASSUMED_CLAUSE) pawl_assume_clause(s, ARRAY(1, 2));
    if (change == ASSUMPTION) ipasir_assume(s, 1);
    if (change == PHASE) pawl_set_phase(s, 1);
    if (change == WEIGHT) LAST(p.weights)++;
    if (change == LITERAL) p.soft.stream.at[0] *= -1;
    if (change == SOLVE) pawl_solve(s, NULL, 0);
    ck_assert_int_eq(ask(s, &p, NULL), PAWL_OPTIMAL);
    ck_assert_int_eq(statistic(s, "resumed"), change == NOTHING);
    pawl_delete(s);
    formula_release(&p.soft);
  }
}
END_TEST

int main(void) {
  return RUN_SUITE("maxsat", the_lookahead_agrees_with_brute_force,
                   dense_max_2_sat_goes_to_branch_and_bound, disjoint_cores_take_linear_time,
                   a_stopped_call_has_a_model_from_local_search, the_phases_are_the_first_model,
                   many_short_calls_do_the_work_of_a_long_one,
                   only_the_same_call_on_the_same_clauses_resumes);
}
