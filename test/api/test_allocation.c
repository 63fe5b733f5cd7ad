// Refuses each allocation of a run in turn. Every answer before it must be right, none may come
// after it, and nothing may leak.
#include "pawl/optimize.h"
#include "pawl/parallel.h"
#include "pawl/proof.h"
#include "pawl/simplify.h"
#include "support/calls.h"
#include "support/meter.h"
#include "support/options.h"

enum { QUERIES = 8 };

typedef struct {
  bool certify, ranks;
  pawl_proof_format format; // Or 0.
  test_formula formula;
  int32_t differ; // The output of a miter.
  int queries;
  int answers[QUERIES]; // Of the run in which nothing is refused.
} scenario;

static int discard(void *data, const void *bytes, size_t count) {
  (void)data, (void)bytes, (void)count;
  return 0;
}

static void ignore_clause(void *data, int32_t *lits) { // NOLINT(readability-non-const-parameter)
  (void)data, (void)lits;
}

static void configure(pawl_solver *s, const scenario *plan) {
  force_inprocessing(s);
  pawl_set_option(s, "certify", plan->certify);
  if (plan->format) pawl_proof_to_callback(s, plan->format, discard, NULL);
  ipasir_set_learn(s, NULL, 50, ignore_clause);
  pawl_add_clauses(s, plan->formula.stream.at, plan->formula.stream.size);
  pawl_set_phase(s, -3);
  if (plan->ranks) pawl_set_priority(s, 2, 1), pawl_set_priority(s, 9, -1);
}

// The last query refutes the clauses. The others bring back variables and add huge ones.
static int ask(pawl_solver *s, const scenario *plan, int query) {
  if (query == plan->queries - 1) {
    ADD(s, plan->differ, 0);
    return ipasir_solve(s);
  }
  const int32_t old = 1 + query * 17 % plan->formula.variables, huge = INT32_MAX - query;
  ADD(s, -huge, old, old + 1, 0);
  if (!plan->format) pawl_push(s), pawl_assume_clause(s, ARRAY(huge, old));
  const int answer = query % 3 ? SOLVE_UNDER(s, huge, -old) : SOLVE_UNDER(s, huge, plan->differ);
  if (answer == 20) pawl_minimize_core(s, 10);
  pawl_pop(s);
  if (answer == 10) QUIETLY_ASSERT(formula_satisfied(&plan->formula, s) || pawl_error(s));
  ADD(s, -huge, 0);
  return answer;
}

// Returns whether the run came to the request that is refused.
static bool run_refusing(scenario *plan, size_t request) {
  meter m = {.refuse = request};
  pawl_solver *s = new_metered_solver(&m);
  if (s) configure(s, plan);
  for (int query = 0; s && query < plan->queries; query++) {
    const bool refused_before = request && m.requests >= request;
    const int answer = ask(s, plan, query);
    if (!request) plan->answers[query] = answer;
    QUIETLY_ASSERT(answer ? answer == plan->answers[query] && !refused_before : pawl_error(s) < 0);
  }
  const bool refused = request && m.requests >= request;
  QUIETLY_ASSERT(s ? pawl_error(s) == (refused ? PAWL_ERROR_MEMORY : PAWL_OK) : refused);
  QUIETLY_ASSERT(!s || !refused || strstr(pawl_message(s), "memory"));
  pawl_delete(s);
  QUIETLY_ASSERT(m.bytes == 0);
  return refused;
}

static void refuse_each(bool certify, pawl_proof_format format, int queries) {
  scenario plan = {.certify = certify, .format = format, .queries = queries};
  plan.ranks = certify && queries > 1;
  test_formula *f = &plan.formula;
  formula_init(f, 4);
  plan.differ = formula_miter(f, 5, 14, false);
  formula_equivalences(f, 3);
  formula_exactly_one(f, 7);
  formula_random(f, 20, 70, 3);
  run_refusing(&plan, 0);
  ck_assert_int_eq(plan.answers[queries - 1], 20);
  if (queries > 1) ck_assert(plan.answers[0] == 20 && plan.answers[1] + plan.answers[2] < 40);
  size_t request = 1;
  while (run_refusing(&plan, request)) request++;
  ck_assert_uint_gt(request, 30);
  formula_release(f);
}

START_TEST(incremental_run) { refuse_each(false, 0, QUERIES); }
END_TEST

START_TEST(incremental_run_with_certify) { refuse_each(true, 0, QUERIES); }
END_TEST

START_TEST(incremental_run_with_lidrup) { refuse_each(false, PAWL_PROOF_LIDRUP, QUERIES); }
END_TEST

START_TEST(single_solve_with_drat) { refuse_each(false, PAWL_PROOF_DRAT, 1); }
END_TEST

START_TEST(single_solve_with_lrat_and_certify) { refuse_each(true, PAWL_PROOF_LRAT_BINARY, 1); }
END_TEST

// ---- The calls of pawl/optimize.h, pawl/simplify.h and pawl_split ----

enum { TASKS = 8, SPLIT_TASK = 6, MAX_VARIABLE = 100 };

// Gives PAWL_OK for a model.
static pawl_status simplify_and_extend(pawl_solver *s) {
  const int32_t *clauses = NULL;
  size_t length = 0;
  for (int32_t v = 1; v <= 20; v++) pawl_freeze(s, v);
  pawl_status status = pawl_simplify(s, 1, &clauses, &length);
  if (status) return status;
  pawl_solver *other = pawl_new();
  int32_t model[MAX_VARIABLE];
  pawl_add_clauses(other, clauses, length);
  QUIETLY_ASSERT(ipasir_solve(other) == 10 && !pawl_model(other, model, MAX_VARIABLE));
  pawl_delete(other);
  status = pawl_extend_model(s, model, MAX_VARIABLE);
  QUIETLY_ASSERT(status == PAWL_SAT || status < 0);
  return MIN(status, PAWL_OK);
}

static pawl_status run_task(pawl_solver *s, int task) {
  static const int32_t lits[] = {1, 2, 3, 4, 5, 6, 21, 22, 23, 24};
  static const int32_t soft[] = {-1, 0, -2, 3, 0, -21, 0, -22, 0, -23, 0, 4, 5, 6, 0};
  static const uint64_t weights[COUNT(lits)] = {5, 3, 8, 1, 1, 9, 2, 2, 4, 7};
  const int32_t *cubes = NULL;
  size_t length = 0;
  pawl_set_option(s, "core_guided", task != 1);
  switch (task) {
  case 0:
  case 1: return pawl_optimize(s, lits, weights, COUNT(lits), NULL);
  case 2: return pawl_optimize_partial(s, lits, weights, COUNT(lits), NULL);
  case 3: return pawl_maxsat(s, soft, COUNT(soft), weights, 6, NULL);
  case 4: return pawl_cover(s, NULL, 0, PAWL_COVER_MINIMUM, NULL);
  case 5: return pawl_enumerate(s, lits, 4, NULL);
  case SPLIT_TASK: return pawl_split(s, NULL, 0, 4, &cubes, &length);
  default: return simplify_and_extend(s);
  }
}

START_TEST(each_task) {
  test_formula f;
  formula_init(&f, 1);
  formula_random(&f, 20, 60, 3);
  formula_exactly_one(&f, 5);
  for (int run = 0; run < 2 * TASKS; run++) {
    const int task = run / 2;
    bool refused = true;
    for (size_t request = 2; refused; request++) {
      meter m = {.refuse = request};
      pawl_solver *s = new_metered_solver(&m);
      force_inprocessing(s);
      pawl_set_option(s, "certify", run % 2);
      pawl_add_clauses(s, f.stream.at, f.stream.size);
      const pawl_status status = run_task(s, task);
      const pawl_status done = task < SPLIT_TASK ? PAWL_COMPLETE : PAWL_OK;
      refused = m.requests >= request;
      QUIETLY_ASSERT(!s || status == (refused ? PAWL_ERROR_MEMORY : done));
      pawl_delete(s);
      QUIETLY_ASSERT(m.bytes == 0);
    }
  }
  formula_release(&f);
}
END_TEST

int main(void) {
  return RUN_SUITE("allocation", incremental_run, incremental_run_with_certify,
                   incremental_run_with_lidrup, single_solve_with_drat,
                   single_solve_with_lrat_and_certify, each_task);
}
