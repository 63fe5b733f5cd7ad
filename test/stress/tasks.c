// The calls of pawl/optimize.h. A script gives each as: after how many models to stop, or 0; how
// many assumptions follow; those; and then its own numbers.
#include "pawl/optimize.h"
#include "tester.h"
#include <stdlib.h>

enum { MAX_TERMS = 12, MAX_PROJECTED = 5 };

typedef struct {
  tester *tester;
  call_kind kind;
  int32_t stop_at, models;
  i32_vector numbers; // Literals, soft clauses or variables.
  u64_vector weights;
  i32_vector groups; // The oracle's group for each weight: what must hold for it not to be paid.
  uint64_t cost;     // Of the latest model.
  uint32_t seen;     // A bit for each projection that was reported, or variable that was covered.
} task_run;

static bool has_costs(const task_run *r) { return r->kind <= CALL_MAXSAT; }

// ---- Reading the call ----

// A weight n stands for n^3, so that they differ widely.
static void take_weighted(task_run *r, lit_set words) {
  tester *t = r->tester;
  for (size_t at = 0, end = 0; at + 1 < words.size && r->weights.size < MAX_TERMS; at = end + 1) {
    for (end = at + 1; end < words.size && words.at[end];) end++;
    lit_set soft = {words.at + at + 1, end - at - 1};
    if (r->kind != CALL_MAXSAT && !soft.size) continue;
    if (r->kind != CALL_MAXSAT) soft.size = 1;
    for (size_t i = 0; i < soft.size; i++) PUSH(&t->memory, r->numbers, soft.at[i]);
    if (r->kind == CALL_MAXSAT) PUSH(&t->memory, r->numbers, 0);
    const uint64_t root = (uint32_t)words.at[at] % (1U << 20);
    PUSH(&t->memory, r->weights, root * root * root);
    PUSH(&t->memory, r->groups, ++t->last_group);
    oracle_add(t, r->kind == CALL_MAXSAT ? soft : SET(-soft.at[0]), t->last_group);
  }
}

static void take_variables(task_run *r, lit_set words) {
  const size_t most = r->kind == CALL_ENUMERATE ? MAX_PROJECTED : MAX_TERMS;
  RESERVE(&r->tester->memory, r->numbers, 1);
  for (size_t i = 0; i < words.size && r->numbers.size < most; i++)
    if (words.at[i]) set_merge(&r->tester->memory, &r->numbers, SET(abs(words.at[i])), 0);
}

// ---- Models ----

static bool holds(const task_run *r, int32_t lit) {
  return pawl_value(r->tester->solver, lit) == lit;
}

static uint64_t cost_of_model(const task_run *r) {
  uint64_t cost = 0;
  const int32_t *at = r->numbers.at;
  EACH(uint64_t, weight, r->weights) {
    bool paid = r->kind == CALL_MAXSAT || holds(r, *at);
    for (; r->kind == CALL_MAXSAT && *at; at++) paid &= !holds(r, *at);
    at++;
    cost += paid ? weight : 0;
  }
  return cost;
}

static uint32_t true_variables(const task_run *r) {
  uint32_t bits = 0;
  for (size_t i = 0; i < r->numbers.size; i++) bits |= (uint32_t)holds(r, r->numbers.at[i]) << i;
  return bits;
}

static int on_model(void *data, uint64_t cost) {
  task_run *r = data;
  tester *t = r->tester;
  EXPECT(t, !r->stop_at || r->models < r->stop_at);
  table_release(&t->memory, &t->values);
  verify_model(t);
  EXPECT(t, pawl_solve(t->solver, NULL, 0) == PAWL_ERROR_STATE);
  if (has_costs(r)) EXPECT(t, cost == cost_of_model(r) && (!r->models || cost < r->cost));
  else {
    const uint32_t news = r->kind == CALL_ENUMERATE ? 1U << true_variables(r) : true_variables(r);
    EXPECT(t, !cost && news & ~r->seen);
    r->seen |= news;
  }
  r->cost = cost;
  return ++r->models == r->stop_at;
}

// ---- Results ----

// Whether a model pays less than the budget for the weights from `next` on, with the groups so far.
static bool can_pay_less(task_run *r, size_t next, uint64_t budget) { // NOLINT(misc-no-recursion)
  tester *t = r->tester;
  if (!budget) return false;
  if (next == r->weights.size) return true;
  PUSH(&t->memory, t->selected, r->groups.at[next]);
  const bool for_free = oracle_satisfiable(t, SET_OF(t->selected), SET_OF(t->assumed)) &&
                        can_pay_less(r, next + 1, budget);
  t->selected.size--;
  const uint64_t weight = r->weights.at[next];
  return for_free || (weight < budget && can_pay_less(r, next + 1, budget - weight));
}

// For partial models, that only shows that no total one is cheaper; test_optimize.c does more.
static void judge_cost(task_run *r, bool complete) {
  tester *t = r->tester;
  uint64_t cost = 0, bound = 0;
  EXPECT(t, pawl_cost(t->solver, &cost, &bound) == PAWL_OK && r->models);
  EXPECT(t, cost == r->cost && cost == cost_of_model(r));
  EXPECT(t, complete ? bound == cost : bound < cost);
  if (!t->twin) EXPECT(t, !can_pay_less(r, 0, bound));
}

static bool is_possible(task_run *r, lit_set more) {
  tester *t = r->tester;
  i32_vector all = {0};
  set_merge(&t->memory, &all, SET_OF(t->assumed), 0);
  set_merge(&t->memory, &all, more, 0);
  return oracle_satisfiable(t, SET_OF(t->selected), SET_OF(all));
}

static void judge_cover(task_run *r, bool complete) {
  tester *t = r->tester;
  lit_set left;
  EXPECT(t, pawl_uncovered(t->solver, &left.at, &left.size) == PAWL_OK);
  size_t at = 0;
  for (size_t i = 0; i < r->numbers.size; i++) {
    if (r->seen >> i & 1) continue;
    EXPECT(t, at < left.size && left.at[at++] == r->numbers.at[i]);
    if (complete && !t->twin) EXPECT(t, !is_possible(r, SET(r->numbers.at[i])));
  }
  EXPECT(t, at == left.size);
}

static void judge_enumeration(task_run *r) {
  int32_t lits[MAX_PROJECTED];
  for (uint32_t bits = 0; bits < 1U << r->numbers.size; bits++) {
    for (size_t i = 0; i < r->numbers.size; i++)
      lits[i] = (bits >> i & 1 ? 1 : -1) * r->numbers.at[i];
    EXPECT(r->tester, r->seen >> bits & 1 || !is_possible(r, (lit_set){lits, r->numbers.size}));
  }
}

static pawl_status make_task_call(task_run *r, lit_set assumptions) {
  pawl_solver *s = r->tester->solver;
  const pawl_request request = {sizeof request, assumptions.at, assumptions.size, r, on_model};
  const int32_t *at = r->numbers.at;
  const size_t size = r->numbers.size;
  switch (r->kind) {
  case CALL_OPTIMIZE: return pawl_optimize(s, at, r->weights.at, size, &request);
  case CALL_PARTIAL: return pawl_optimize_partial(s, at, r->weights.at, size, &request);
  case CALL_MAXSAT: return pawl_maxsat(s, at, size, r->weights.at, r->weights.size, &request);
  case CALL_COVER: return pawl_cover(s, at, size, 0, &request);
  case CALL_MINIMUM_COVER: return pawl_cover(s, at, size, PAWL_COVER_MINIMUM, &request);
  default: return pawl_enumerate(s, at, size, &request);
  }
}

static void run_task(task_run *r, lit_set assumptions) {
  tester *t = r->tester;
  const int64_t conflicts = statistic_value(t, "conflicts"), ticks = statistic_value(t, "ticks");
  t->polls = 0;
  begin_answer(t, PAWL_UNKNOWN, assumptions);
  t->partial = r->kind == CALL_PARTIAL;
  EACH(int32_t, lit, r->numbers) t->max_variable = MAX(t->max_variable, abs(lit));
  const pawl_status status = make_task_call(r, assumptions);
  const bool has_invented = statistic_value(t, "factored") || statistic_value(t, "linearized");
  t->had_invented_rails |= t->partial && has_invented;
  const bool complete = status == PAWL_COMPLETE, found = complete || status == PAWL_SAT;
  if (!expect_status(t, status, found || status == PAWL_UNSAT ? status : PAWL_UNKNOWN)) return;
  const int64_t spent = statistic_value(t, "conflicts") - conflicts;
  if (complete || status == PAWL_UNSAT) t->answer = found ? PAWL_SAT : status;
  if (!r->stop_at || r->models < r->stop_at)
    judge_stop(t, spent, statistic_value(t, "ticks") - ticks);
  if (found) t->answer = PAWL_SAT;
  judge_answer(t);
  table_release(&t->memory, &t->values);
  PUSH(&t->memory, t->trace, (uint64_t)spent * 32 + (uint64_t)status);
  t->seen[SEEN_TASKS] += complete;
  if (!found) EXPECT(t, !r->models);
  else if (has_costs(r)) judge_cost(r, complete);
  else if (r->kind != CALL_ENUMERATE) judge_cover(r, complete);
  else if (complete && !t->twin) judge_enumeration(r);
}

void call_task(tester *t, call_kind kind, lit_set words) {
  if (t->spoiled || words.size < 2 || set_has(words, INT32_MIN)) return;
  const lit_set assumptions = {words.at + 2, MIN((size_t)abs(words.at[1]), words.size - 2)};
  if (!all_literals(assumptions)) return;
  if (!t->verified) inspect_answer(t, EMPTY_SET);
  const lit_set rest = {assumptions.at + assumptions.size, words.size - 2 - assumptions.size};
  task_run r = {t, kind, .stop_at = abs(words.at[0])};
  if (has_costs(&r)) take_weighted(&r, rest);
  else take_variables(&r, rest);
  if (t->open.size || t->format || (kind == CALL_PARTIAL && t->holder.solver))
    expect_status(t, make_task_call(&r, assumptions), PAWL_ERROR_STATE);
  else run_task(&r, assumptions);
}
