// Model covering (thesis 4.5.2) as a theory. A model that makes an uncovered variable true is the
// rule Add; one that does not is ConflCM, with the clause that one of them must be true. To get few
// models, the search first decides the uncovered variables true, for as long as that is easy.
#include "optimize/certificate.h"
#include "optimize/subset.h"

// After so many conflicts, a model need only have one uncovered variable.
enum { GREEDY_CONFLICTS = 1000 };

typedef struct {
  theory theory;
  task *task;
  u32_vector open;     // The uncovered literals.
  uint32_t cursor;     // Those before it are assigned.
  u32_vector cursors;  // By level.
  int64_t last_model;  // In conflicts.
  model_store *models; // If they are not reported at once.
} covering;

static void on_new_level(theory *t) {
  covering *c = (covering *)t;
  PUSH(c->task->context, c->cursors, c->cursor);
}

static void on_backtrack(theory *t, uint32_t level) {
  covering *c = (covering *)t;
  c->cursor = c->cursors.at[level];
  c->cursors.size = level;
}

static lit on_decide(theory *t) {
  covering *c = (covering *)t;
  engine *e = c->task->engine;
  if (e->stats.conflicts - c->last_model > GREEDY_CONFLICTS &&
      e->level > c->task->solver->search.assumptions.levels)
    return NO_LIT;
  const uint32_t first = c->cursor;
  while (c->cursor < c->open.size && e->values[c->open.at[c->cursor]]) c->cursor++;
  tick(e, (c->cursor - first) / 8);
  return c->cursor < c->open.size ? c->open.at[c->cursor] : NO_LIT;
}

static bool report_covering(task *t) {
  pawl_solver *s = t->solver;
  size_t kept = 0;
  EACH(int32_t, variable, s->result.kept.uncovered) {
    if (kept_value(s, entry_of(&s->names, (uint32_t)variable)) < 0)
      s->result.kept.uncovered.at[kept++] = variable;
  }
  s->result.kept.uncovered.size = kept;
  return report_kept(t, 0);
}

static void take_kept(covering *c) {
  if (c->models) store_model(c->task, c->models);
  else report_covering(c->task);
}

static handle demand_uncovered(const covering *c) {
  engine *e = c->task->engine;
  u32_vector lits = {0};
  PUSH(e->context, lits, negate(c->task->guard));
  EACH(lit, l, c->open) PUSH(e->context, lits, l);
  const handle conflict = add_axiom(e, span_of(&lits), false);
  RELEASE(e->context, lits);
  return conflict;
}

static handle on_check(theory *t, bool *accepted) {
  covering *c = (covering *)t;
  engine *e = c->task->engine;
  const size_t before = c->open.size;
  size_t kept = 0;
  EACH(lit, l, c->open) {
    if (e->values[l] < 0) c->open.at[kept++] = l;
  }
  c->open.size = kept;
  *accepted = false;
  if (kept < before) {
    keep_model(c->task);
    confirm_kept(c->task);
    take_kept(c);
    c->last_model = e->stats.conflicts;
    c->cursor = 0;
    for (size_t i = 0; i < c->cursors.size; i++) c->cursors.at[i] = 0;
    backtrack(e, c->task->solver->search.assumptions.levels);
    if (kept) return NO_CLAUSE;
  }
  return demand_uncovered(c);
}

// The search for a greedier one was stopped, so the first model is the best so far.
static void fall_back_on_first(covering *c) {
  const int8_t *values = c->task->solver->result.kept.values.at;
  EACH(lit, l, c->open) {
    if (values[var_of(l)] < 0) continue;
    take_kept(c);
    return;
  }
}

// Gives whether all were reported.
static bool report_chosen(task *t, const model_store *models) {
  for (uint32_t i = 0; i < models->chosen.size; i++) {
    if (!models->chosen.at[i]) continue;
    load_model(t, models, i);
    if (!report_covering(t)) return false;
  }
  return true;
}

pawl_status find_cover(pawl_solver *s, const pawl_request *request, variable_list variables,
                       bool minimum) {
  task t;
  if (!begin_task(&t, s, request)) {
    if (variables.at) introduce(s, variables.at, variables.size);
    return end_task(&t, false);
  }
  u32_vector targets = import_variables(&t, variables, COVER_CLAIM);
  model_store models = {0};
  covering c = {{NULL, on_new_level, on_backtrack, .check = on_check, .decide = on_decide},
                &t,
                .models = minimum ? &models : NULL};
  c.theory.needs = &c.open;
  bool complete = false;
  if (find_first_model(&t)) {
    s->result.kept.has_cover = true;
    s->result.kept.uncovered.size = 0;
    EACH(lit, l, targets) {
      PUSH(t.context, c.open, l);
      PUSH(t.context, s->result.kept.uncovered, (int32_t)name_of(t.engine, l));
    }
    c.last_model = t.engine->stats.conflicts;
    t.guard = new_guard(&t);
    complete = exhaust_models(&t, &c.theory);
    if (!complete && c.open.size == targets.size) fall_back_on_first(&c);
    if (minimum && complete) complete = choose_fewest(&t, &models, span_of(&targets));
    if (minimum) complete &= report_chosen(&t, &models);
  }
  RELEASE(t.context, targets);
  RELEASE(t.context, c.open);
  RELEASE(t.context, c.cursors);
  release_models(t.context, &models);
  return end_task(&t, complete);
}
