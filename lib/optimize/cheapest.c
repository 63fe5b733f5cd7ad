// From costs and soft clauses to an objective. As in thesis 4.5.1, a soft clause gets a private
// variable that implies it; a unit clause needs none.
//
// A call that is stopped leaves its problem in the solver, and the same call goes on with it.
#include "optimize/guide.h"
#include "optimize/minimize.h"
#include "optimize/partial.h"
#include <string.h>

typedef struct {
  paused_call pause;
  objective objective;
  task task;
  minimizer minimizer;
  weighted_list list; // Its arrays are the user's, and may be read only during a call.
  int32_t *numbers;   // Copies of them, from the first pause on.
  uint64_t *weights;
  rail_map rails; // Once a partial model has its encoding.
} weighted_problem;

static weighted_problem *problem_of(objective *o) {
  return (weighted_problem *)((char *)o - offsetof(weighted_problem, objective));
}

// ---- Terms ----

// It works in `lits`.
static lit soft_literal(objective *o, size_t index, const int32_t *literals, size_t size,
                        u32_vector *lits) {
  task *t = o->task;
  pawl_solver *s = t->solver;
  engine *e = t->engine;
  if (size == 1) return import_pinned(s, literals[0]);
  for (size_t i = 0; i < size; i++) import_restored(s, literals[i]);
  const lit head = new_soft_head(t, index);
  fill_with(t->context, lits, LITS(negate(head)));
  for (size_t i = 0; i < size; i++) {
    const lit l = import_literal(e, &s->names, literals[i]);
    PUSH(t->context, *lits, l);
    PUSH(t->context, o->supports, l);
    PUSH(t->context, o->supports, head);
  }
  add_private_clause(t, span_of(lits));
  return head;
}

// `weights` maps a literal, plus 1, to its weight. This takes that weight out.
static uint64_t take_weight(table *weights, lit l) {
  table_slot *slot = table_find(weights, l + 1U);
  if (!slot) return 0;
  const uint64_t weight = slot->value;
  table_remove(weights, slot);
  return weight;
}

// Of the weights of a variable's two literals, the lesser is paid in any case.
static void merge_terms(objective *o) {
  context *c = o->task->context;
  table weights = {0};
  EACH(term, x, o->terms) {
    table_insert(c, &weights, x.wanted + 1U, take_weight(&weights, x.wanted) + x.weight);
    pulse(c, weights.size);
  }
  size_t kept = 0;
  EACH(term, x, o->terms) {
    const uint64_t mine = take_weight(&weights, x.wanted);
    const uint64_t opposite = take_weight(&weights, negate(x.wanted));
    if (mine < opposite) x.wanted = negate(x.wanted);
    x.weight = MAX(mine, opposite) - MIN(mine, opposite);
    o->offset += MIN(mine, opposite);
    if (x.weight) o->terms.at[kept++] = x;
  }
  o->terms.size = kept;
  table_release(c, &weights);
}

// For a call that is stopped before it has any terms.
static void introduce_list(pawl_solver *s, weighted_list list) {
  const int32_t *at = list.numbers;
  for (size_t i = 0; i < list.count; i++, at++) {
    if (list.kind != SOFT_CLAUSES) introduce(s, at, 1);
    else
      for (; *at; at++) introduce(s, at, 1);
  }
}

// Even at no weight, a variable is among those that the solver has been given.
static void make_terms(objective *o, weighted_list list) {
  task *t = o->task;
  const int32_t *at = list.numbers;
  u32_vector lits = {0};
  for (size_t i = 0; i < list.count; i++) {
    const bool soft = list.kind == SOFT_CLAUSES;
    size_t size = !soft;
    while (soft && at[size]) size++;
    if (!size) o->offset += list.weights[i];
    else if (list.weights[i]) {
      const lit wanted =
          soft ? soft_literal(o, i, at, size, &lits) : import_pinned(t->solver, -*at);
      PUSH(t->context, o->terms, (term){.weight = list.weights[i], .wanted = wanted});
    } else introduce(t->solver, at, size);
    at += size + soft;
    tick(t->engine, 1);
  }
  RELEASE(t->context, lits);
  merge_terms(o);
  EACH(term, x, o->terms) suggest_phase(&t->solver->search, x.wanted);
}

// ---- Models ----

// By the user's own arrays, and the model as the user would read it.
static uint64_t stated_cost(pawl_solver *s, weighted_list list) {
  const int32_t *at = list.numbers;
  uint64_t cost = 0;
  for (size_t i = 0; i < list.count; i++, at++) {
    bool paid = list.kind == SOFT_CLAUSES || literal_in_model(s, name_in(*at)) == *at;
    for (; list.kind == SOFT_CLAUSES && *at; at++)
      paid = paid && literal_in_model(s, name_in(*at)) != *at;
    if (paid) cost += list.weights[i];
  }
  tick(&s->engine, (size_t)(at - list.numbers) / 4);
  return cost;
}

static uint64_t cost_on_trail(const weighted_problem *p) {
  pawl_solver *s = p->objective.task->solver;
  if (p->rails.at) return cost_of_terms(&p->objective);
  open_model(&s->engine, &s->result.model);
  const uint64_t cost = stated_cost(s, p->list);
  close_model(&s->result.model);
  return cost;
}

static void announce_kept(weighted_problem *p, uint64_t cost) {
  objective *o = &p->objective;
  pawl_solver *s = o->task->solver;
  s->result.kept.is_answer = true;
  const bool agrees = stated_cost(s, p->list) == cost;
  s->result.kept.is_answer = false;
  if (!agrees || cost < o->lower)
    fail(&s->context, PAWL_ERROR_CHECK, "internal error: a model's cost is not as computed");
  s->result.kept.has_cost = true;
  o->upper = cost;
  s->result.kept.cost = cost;
  s->result.kept.lower_bound = o->lower;
  report_kept(o->task, cost);
}

static void improve(objective *o) {
  weighted_problem *p = problem_of(o);
  const uint64_t cost = cost_on_trail(p);
  if (cost >= o->upper) return;
  keep_model(o->task);
  if (p->rails.at) open_variables(o->task, &p->rails);
  confirm_kept(o->task);
  announce_kept(p, cost);
}

// The first model serves as a partial one too, in which variables that no clause has are open.
static void take_first_model(weighted_problem *p) {
  objective *o = &p->objective;
  kept_model *kept = &p->task.solver->result.kept;
  kept->partial = p->list.kind == PARTIAL_COSTS;
  if (kept->partial) {
    o->offset = 0;
    o->terms.size = 0;
    confirm_kept(&p->task);
  }
  o->lower = o->offset;
  announce_kept(p, cost_on_trail(p));
  p->task.guard = new_guard(&p->task);
}

static u32_vector list_phases(pawl_solver *s) {
  u32_vector lits = {0};
  for (var v = 0; v < s->search.known; v++) {
    const int8_t value = s->search.phases.of[v].forced;
    if (value) PUSH(&s->context, lits, make_lit(v, value < 0));
  }
  tick(&s->engine, s->search.known / 16);
  return lits;
}

// The user's phases are decided before the terms, so if they extend to a model, that comes first.
static void seek_first_model(weighted_problem *p) {
  pawl_solver *s = p->task.solver;
  const bool has_phases = s->search.phases.forced;
  guide g;
  if (has_phases) connect_guide(&g, &s->engine, list_phases(s));
  if (find_first_model(&p->task)) take_first_model(p);
  if (has_phases) disconnect_guide(&g);
}

// ---- Pauses ----

static void release_problem(weighted_problem *p) {
  context *c = p->task.context;
  release_minimizer(c, &p->minimizer);
  release_objective(&p->objective);
  RELEASE(c, p->rails);
  deallocate(c, p->numbers);
  deallocate(c, p->weights);
  deallocate(c, p);
}

static void abandon_problem(paused_call *pause) {
  weighted_problem *p = (weighted_problem *)pause;
  retire_task(&p->task);
  release_problem(p);
}

static paused_call *copy_problem(const paused_call *pause, pawl_solver *clone) {
  context *c = &clone->context;
  weighted_problem *p = duplicate(c, pause);
  copy_task(&p->task, clone);
  copy_objective(&p->objective, &p->task);
  copy_minimizer(&p->minimizer, &p->objective);
  COPY(c, p->rails);
  DUPLICATE(c, p->numbers);
  DUPLICATE(c, p->weights);
  return &p->pause;
}

static void *copy_bytes(context *c, const void *bytes, size_t size) {
  void *copy = reallocate(c, NULL, size, 1);
  return size ? memcpy(copy, bytes, size) : copy;
}

static pawl_status pause_problem(weighted_problem *p) {
  context *c = p->task.context;
  const weighted_list list = p->list;
  if (!p->numbers) {
    p->numbers = copy_bytes(c, list.numbers, list.length * sizeof *list.numbers);
    p->weights = copy_bytes(c, list.weights, list.count * sizeof *list.weights);
  }
  p->pause = (paused_call){abandon_problem, copy_problem};
  p->task.solver->query.paused = &p->pause;
  certify_result(&p->task, false);
  return end_call_of(&p->task, false);
}

static bool has_same_list(const weighted_problem *p, weighted_list list) {
  if (list.kind != p->list.kind || list.count != p->list.count || list.length != p->list.length)
    return false;
  return !list.count || (!memcmp(list.numbers, p->numbers, list.length * sizeof *list.numbers) &&
                         !memcmp(list.weights, p->weights, list.count * sizeof *list.weights));
}

// ---- The call ----

// False if a stop has left the encoding of partial models unfinished.
static bool improve_until_stopped(weighted_problem *p) {
  objective *o = &p->objective;
  if (p->list.kind == PARTIAL_COSTS && !p->rails.at && o->upper) {
    if (!task_stopped(&p->task)) lay_rails(o, p->list, &p->rails);
    if (task_stopped(&p->task)) return false;
  }
  minimize(&p->minimizer, o);
  p->task.solver->result.kept.lower_bound = MIN(o->lower, o->upper);
  return true;
}

static pawl_status work_on(weighted_problem *p) {
  task *t = &p->task;
  if (t->has_model) announce_kept(p, p->objective.upper);
  else seek_first_model(p);
  const bool can_go_on = t->has_model ? improve_until_stopped(p) : t->solver->answer != PAWL_UNSAT;
  const bool complete = t->has_model && is_settled(&p->objective);
  if (can_go_on && !complete) return pause_problem(p);
  const pawl_status status = end_task(t, complete);
  release_problem(p);
  return status;
}

pawl_status find_cheapest(pawl_solver *s, const pawl_request *request, weighted_list list) {
  weighted_problem *p = (weighted_problem *)s->query.paused;
  if (p && is_query_unchanged(s) && has_same_list(p, list)) {
    p->list = list;
    resume_task(&p->task, request);
    return work_on(p);
  }
  task t;
  if (!begin_task(&t, s, request)) {
    introduce_list(s, list);
    return end_task(&t, false);
  }
  p = allocate_zeroed(&s->context, 1, sizeof *p);
  p->task = t;
  p->objective = (objective){.task = &p->task, .offer = improve};
  p->list = list;
  claim_optimum(&p->task, list);
  make_terms(&p->objective, list);
  return work_on(p);
}
