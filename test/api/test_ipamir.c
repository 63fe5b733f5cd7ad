// IPAMIR: random sequences of calls against brute force, and misuse.
#include "base/random.h"
#include "pawl/ipamir.h"
#include "support/calls.h"

enum { NO_ANSWER = 0, SOME_SOLUTION = 10, NO_SOLUTION = 20, OPTIMUM = 30, FAILED = 40 };

static void add_hard(void *solver, const int32_t *numbers, size_t count) {
  for (size_t i = 0; i < count; i++) ipamir_add_hard(solver, numbers[i]);
}

#define HARD(solver, ...) add_hard(solver, ARRAY(__VA_ARGS__))

// ---- Against brute force ----

enum { VARIABLES = 9, ASSIGNMENTS = 1 << VARIABLES, SESSIONS = 300, SOLVES = 12 };
enum { SPARSE_STEP = INT32_MAX / VARIABLES, LIGHT = 6, HEAVY_BITS = 59, MOST_TICKS = 300 };

typedef struct {
  uint32_t variable; // From 0. It is that bit of an assignment.
  bool value;
} choice;

// A solver, and what the calls so far should mean.
typedef struct {
  void *solver;
  uint64_t random;
  int32_t step; // Between the numbers of two variables.
  bool heavy;   // The weights need all 64 bits.
  bool breaks_clause[ASSIGNMENTS], breaks_assumption[ASSIGNMENTS];
  uint64_t weights[VARIABLES][2];
} session;

static uint32_t below(session *s, uint32_t bound) { return random_below(&s->random, bound); }

static choice random_choice(session *s) {
  const uint32_t variable = below(s, VARIABLES);
  return (choice){variable, below(s, 2)};
}

static int32_t literal_of(const session *s, choice c) {
  return (c.value ? 1 : -1) * (int32_t)(c.variable + 1) * s->step;
}

static bool holds(choice c, uint32_t assignment) {
  return (assignment >> c.variable & 1) == c.value;
}

// An assignment breaks the clause if it satisfies none of the literals.
static void add_random_clause(session *s) {
  bool satisfied[ASSIGNMENTS] = {0};
  for (uint32_t left = 2 + below(s, 2); left; left--) {
    const choice c = random_choice(s);
    ipamir_add_hard(s->solver, literal_of(s, c));
    for (uint32_t a = 0; a < ASSIGNMENTS; a++) satisfied[a] |= holds(c, a);
  }
  ipamir_add_hard(s->solver, 0);
  for (uint32_t a = 0; a < ASSIGNMENTS; a++) s->breaks_clause[a] |= !satisfied[a];
}

static void set_random_weight(session *s) {
  const choice c = random_choice(s);
  uint64_t weight = below(s, LIGHT);
  if (weight && s->heavy) weight = random_next(&s->random) >> (64 - HEAVY_BITS);
  ipamir_add_soft_lit(s->solver, literal_of(s, c), weight);
  s->weights[c.variable][c.value] = weight;
}

static void assume_at_random(session *s) {
  const choice c = random_choice(s);
  ipamir_assume(s->solver, literal_of(s, c));
  for (uint32_t a = 0; a < ASSIGNMENTS; a++) s->breaks_assumption[a] |= !holds(c, a);
}

static bool is_solution(const session *s, uint32_t assignment) {
  return !s->breaks_clause[assignment] && !s->breaks_assumption[assignment];
}

static uint64_t price(const session *s, uint32_t assignment) {
  uint64_t cost = 0;
  for (uint32_t v = 0; v < VARIABLES; v++) cost += s->weights[v][assignment >> v & 1];
  return cost;
}

// UINT64_MAX if there is no solution.
static uint64_t least_cost(const session *s) {
  uint64_t least = UINT64_MAX;
  for (uint32_t a = 0; a < ASSIGNMENTS; a++)
    if (is_solution(s, a) && price(s, a) < least) least = price(s, a);
  return least;
}

static void check_solution(const session *s) {
  uint32_t assignment = 0;
  for (uint32_t v = 0; v < VARIABLES; v++) {
    const int32_t literal = literal_of(s, (choice){v, true});
    const int32_t value = ipamir_val_lit(s->solver, literal);
    QUIETLY_ASSERT(abs(value) == literal && ipamir_val_lit(s->solver, -literal) == value);
    assignment |= (uint32_t)(value > 0) << v;
  }
  QUIETLY_ASSERT(is_solution(s, assignment));
  QUIETLY_ASSERT(ipamir_val_obj(s->solver) == price(s, assignment));
}

static int change_and_solve(session *s) {
  for (uint32_t left = below(s, 5); left; left--) add_random_clause(s);
  for (uint32_t left = below(s, 8); left; left--) set_random_weight(s);
  for (uint32_t left = below(s, 3); left; left--) assume_at_random(s);
  const int64_t ticks = below(s, 3) ? 0 : 1 + below(s, MOST_TICKS);
  QUIETLY_ASSERT(pawl_set_option(pawl_ipamir_solver(s->solver), "tick_limit", ticks) == PAWL_OK);

  const int result = ipamir_solve(s->solver);
  if (result == OPTIMUM) QUIETLY_ASSERT(ipamir_val_obj(s->solver) == least_cost(s));
  else if (result == NO_SOLUTION) QUIETLY_ASSERT(least_cost(s) == UINT64_MAX);
  else QUIETLY_ASSERT(ticks && (result == NO_ANSWER || result == SOME_SOLUTION));
  if (result == OPTIMUM || result == SOME_SOLUTION) check_solution(s);
  else QUIETLY_ASSERT(!ipamir_val_lit(s->solver, s->step) && !ipamir_val_obj(s->solver));
  memset(s->breaks_assumption, 0, sizeof s->breaks_assumption);
  return result;
}

START_TEST(random_sessions_agree_with_brute_force) {
  bool seen[OPTIMUM + 1] = {0};
  for (uint64_t seed = 1; seed <= SESSIONS; seed++) {
    session s = {.solver = ipamir_init(), .random = seed};
    s.step = below(&s, 2) ? 1 : SPARSE_STEP;
    s.heavy = below(&s, 2);
    set_option(pawl_ipamir_solver(s.solver), "certify", below(&s, 2));
    for (int i = 0; i < SOLVES; i++) seen[change_and_solve(&s)] = true;
    ipamir_release(s.solver);
  }
  ck_assert(seen[NO_ANSWER] && seen[SOME_SOLUTION] && seen[NO_SOLUTION] && seen[OPTIMUM]);
}
END_TEST

// ---- Single calls ----

START_TEST(an_empty_problem_has_a_free_solution) {
  ck_assert_str_eq(ipamir_signature(), "pawl-" PAWL_VERSION);
  void *s = ipamir_init();
  ck_assert(!ipamir_val_lit(s, 1) && !ipamir_val_obj(s));
  ck_assert_int_eq(ipamir_solve(s), OPTIMUM);
  ck_assert(ipamir_val_lit(s, 1) == -1 && !ipamir_val_obj(s));
  ck_assert_str_eq(pawl_ipamir_message(s), "");
  ipamir_release(s);
}
END_TEST

START_TEST(a_solution_stays_until_the_next_solve) {
  void *s = ipamir_init();
  HARD(s, 1, 2, 0);
  ipamir_add_soft_lit(s, 1, 5);
  ipamir_add_soft_lit(s, 2, 3);
  ck_assert_int_eq(ipamir_solve(s), OPTIMUM);
  HARD(s, -2, 0);
  ipamir_add_soft_lit(s, 2, 9);
  ck_assert(ipamir_val_lit(s, 2) == 2 && ipamir_val_obj(s) == 3);
  ck_assert_int_eq(ipamir_solve(s), OPTIMUM);
  ck_assert(ipamir_val_lit(s, 2) == -2 && ipamir_val_obj(s) == 5);
  ipamir_release(s);
}
END_TEST

START_TEST(only_the_latest_weights_must_fit_64_bits) {
  void *s = ipamir_init();
  HARD(s, 1, 0);
  ipamir_add_soft_lit(s, 2, UINT64_MAX);
  ipamir_add_soft_lit(s, 1, UINT64_MAX);
  ipamir_add_soft_lit(s, 2, 0);
  ck_assert_int_eq(ipamir_solve(s), OPTIMUM);
  ck_assert(ipamir_val_obj(s) == UINT64_MAX);
  ipamir_release(s);
}
END_TEST

static int read_flag(void *flag) { return *(bool *)flag; }

START_TEST(terminate_stops_a_solve_and_its_assumptions_are_gone) {
  void *s = ipamir_init();
  bool stop = true;
  HARD(s, 1, 0);
  ipamir_set_terminate(s, &stop, read_flag);
  ipamir_assume(s, -1);
  ck_assert_int_eq(ipamir_solve(s), NO_ANSWER);
  ipamir_set_terminate(s, NULL, NULL);
  ck_assert_int_eq(ipamir_solve(s), OPTIMUM);
  ipamir_release(s);
}
END_TEST

START_TEST(a_stopped_solve_is_resumed) {
  enum { HOLES = 7, FEW_CONFLICTS = 20 };
  void *s = ipamir_init();
  pawl_solver *pawl = pawl_ipamir_solver(s);
  set_option(pawl, "conflict_limit", FEW_CONFLICTS);
  // Each clause of a pigeonhole formula is soft, and one of them must be false.
  test_formula f;
  formula_init(&f, 0);
  formula_pigeons(&f, HOLES + 1, HOLES);
  int32_t relaxer = (HOLES + 1) * HOLES;
  for (size_t i = 0; i < f.stream.size; i++) {
    if (!f.stream.at[i]) {
      ipamir_add_hard(s, ++relaxer);
      ipamir_add_soft_lit(s, relaxer, 1);
    }
    ipamir_add_hard(s, f.stream.at[i]);
  }
  formula_release(&f);

  ck_assert_int_eq(ipamir_solve(s), SOME_SOLUTION);
  set_option(pawl, "conflict_limit", 0);
  ck_assert_int_eq(ipamir_solve(s), OPTIMUM);
  ck_assert(ipamir_val_obj(s) == 1 && statistic(pawl, "resumed") == 1);
  ipamir_release(s);
}
END_TEST

// ---- Misuse ----

static void add_invalid_hard(void *s) { HARD(s, INT32_MIN, 0); }

static void leave_clause_open(void *s) { HARD(s, 2); }

static void add_zero_as_soft(void *s) { ipamir_add_soft_lit(s, 0, 1); }

static void add_invalid_soft(void *s) { ipamir_add_soft_lit(s, INT32_MIN, 0); }

static void assume_zero(void *s) { ipamir_assume(s, 0); }

static void overflow_the_weights(void *s) { ipamir_add_soft_lit(s, 2, UINT64_MAX); }

static void exhaust_the_memory(void *s) {
  enum { LONG_CLAUSE = 100000 };
  pawl_set_option(pawl_ipamir_solver(s), "memory_limit", 1);
  for (int32_t v = LONG_CLAUSE; v >= 0; v--) ipamir_add_hard(s, v);
}

static void solve_again(void *s) { ck_assert_int_eq(ipamir_solve(s), FAILED); }

static void remove_terminate(void *s) { ipamir_set_terminate(s, NULL, NULL); }

typedef struct {
  void (*call)(void *solver);
  const char *cause;
  void *solver;
} misuse;

// Gives the misuse a solver that has a solution.
static void prepare(misuse *m) {
  m->solver = ipamir_init();
  HARD(m->solver, 1, 0);
  ipamir_add_soft_lit(m->solver, 1, 1);
  ck_assert_int_eq(ipamir_solve(m->solver), OPTIMUM);
}

static void expect_lasting_failure(const misuse *m) {
  ck_assert_int_eq(ipamir_solve(m->solver), FAILED);
  HARD(m->solver, 0);
  ck_assert_int_eq(ipamir_solve(m->solver), FAILED);
  ck_assert(!ipamir_val_lit(m->solver, 1) && !ipamir_val_obj(m->solver));
  const char *message = pawl_ipamir_message(m->solver);
  ck_assert_msg(strstr(message, m->cause), "\"%s\" lacks \"%s\"", message, m->cause);
  ipamir_release(m->solver);
}

START_TEST(an_error_lasts_and_names_its_cause) {
  misuse all[] = {{.call = add_invalid_hard, .cause = "literal"},
                  {.call = leave_clause_open, .cause = "open"},
                  {.call = add_zero_as_soft, .cause = "soft literal"},
                  {.call = add_invalid_soft, .cause = "soft literal"},
                  {.call = assume_zero, .cause = "literal"},
                  {.call = overflow_the_weights, .cause = "overflows"},
                  {.call = exhaust_the_memory, .cause = "memory"}};
  for (misuse *m = all; m < all + COUNT(all); m++) {
    prepare(m);
    m->call(m->solver);
    expect_lasting_failure(m);
  }
}
END_TEST

static int commit_misuse(void *data) {
  const misuse *m = data;
  m->call(m->solver);
  return 0;
}

START_TEST(a_callback_cannot_change_its_solver) {
  void (*const calls[])(void *) = {leave_clause_open, overflow_the_weights, assume_zero,
                                   solve_again,       remove_terminate,     ipamir_release};
  for (size_t i = 0; i < COUNT(calls); i++) {
    misuse m = {.call = calls[i], .cause = "callback"};
    prepare(&m);
    ipamir_set_terminate(m.solver, &m, commit_misuse);
    expect_lasting_failure(&m);
  }
}
END_TEST

START_TEST(a_null_solver_has_failed) {
  ipamir_add_soft_lit(NULL, 1, 1);
  ipamir_assume(NULL, 1);
  ipamir_set_terminate(NULL, NULL, NULL);
  ck_assert_ptr_null(pawl_ipamir_solver(NULL));
  expect_lasting_failure(&(misuse){.cause = "NULL"});
}
END_TEST

int main(void) {
  return RUN_SUITE("ipamir", random_sessions_agree_with_brute_force,
                   an_empty_problem_has_a_free_solution, a_solution_stays_until_the_next_solve,
                   only_the_latest_weights_must_fit_64_bits,
                   terminate_stops_a_solve_and_its_assumptions_are_gone, a_stopped_solve_is_resumed,
                   an_error_lasts_and_names_its_cause, a_callback_cannot_change_its_solver,
                   a_null_solver_has_failed);
}
