// Enumeration as a theory that rules out each model as it comes, so that the search goes on from
// the trail. The blocking clause leaves out the projected literals that the earlier ones imply.
// While the search keeps its order, a clause that closes a subtree subsumes those found within it,
// which then go; so memory follows the depth and not the number of models.
#include "optimize/certificate.h"

enum { PROJECTED = 1, DETERMINED = 2 };

typedef struct {
  theory theory;
  task *task;
  u8_vector states;    // By variable.
  u32_vector blocks;   // Long blocking clauses, oldest first.
  int64_t collections; // The engine's count when those were noted.
  u32_vector last;     // The latest blocking clause, until the older ones are held against it.
  i8_vector marks;     // Its literals.
  handle newest;       // That clause as the engine has stored it.
} enumeration;

static bool reason_is_determined(const enumeration *n, lit l) {
  engine *e = n->task->engine;
  const handle reason = reason_of(e, l);
  const lit_span lits = lits_of(e, &reason);
  tick(e, 1 + lits.size / 8);
  EACH(lit, other, lits) {
    if (other != l && level_of(e, other) && !(n->states.at[var_of(other)] & DETERMINED))
      return false;
  }
  return true;
}

static uint8_t *reach_state(enumeration *n, var v) {
  EXTEND(n->task->context, n->states, (size_t)v + 1);
  return n->states.at + v;
}

static void make_block(enumeration *n) {
  engine *e = n->task->engine;
  reach_state(n, e->variables - 1);
  n->last.size = 0;
  PUSH(e->context, n->last, negate(n->task->guard));
  bool all = true; // So far every literal is determined.
  const lit_span model = trail_above_root(e);
  EACH(lit, l, model) {
    uint8_t *state = n->states.at + var_of(l);
    const bool follows = !level_of(e, l) || is_assumed(e, l) ||
                         (is_clause(reason_of(e, l)) && (all || reason_is_determined(n, l)));
    if (!follows && *state & PROJECTED) PUSH(e->context, n->last, negate(l));
    *state &= PROJECTED;
    if (follows || *state) *state |= DETERMINED;
    else all = false;
  }
  tick(e, model.size / 8);
}

static handle on_check(theory *t, bool *accepted) {
  enumeration *n = (enumeration *)t;
  engine *e = n->task->engine;
  keep_model(n->task);
  confirm_kept(n->task);
  report_kept(n->task, 0);
  make_block(n);
  cite_block(n->task, span_of(&n->last), span_of(t->needs));
  *accepted = false;
  n->newest = add_axiom(e, span_of(&n->last), false);
  return n->newest;
}

static bool is_subsumed(const enumeration *n, const clause *c) {
  size_t shared = 0;
  for (uint32_t i = 0; i < c->size; i++) shared += n->marks.at[c->lits[i]];
  return shared == n->last.size;
}

// This waits for the backjump, since until then the subsumed clauses are reasons.
static handle on_propagate(theory *t) {
  enumeration *n = (enumeration *)t;
  engine *e = n->task->engine;
  if (!n->last.size) return NO_CLAUSE;
  if (n->collections != e->arena.collections) {
    n->collections = e->arena.collections;
    n->blocks.size = 0;
    n->newest = NO_CLAUSE;
  }
  set_marks(cover_literals(e, &n->marks), span_of(&n->last), 1);
  for (; n->blocks.size; n->blocks.size--) {
    const clause_ref ref = LAST(n->blocks);
    if (clause_at(e, ref)->garbage) continue;
    if (!is_subsumed(n, clause_at(e, ref)) || is_reason(e, ref)) break;
    delete_clause(e, long_handle(ref));
  }
  set_marks(n->marks.at, span_of(&n->last), 0);
  n->last.size = 0;
  if (is_clause(n->newest) && !is_binary(n->newest)) PUSH(e->context, n->blocks, ref_of(n->newest));
  return NO_CLAUSE;
}

static void block_first_model(task *t, const u32_vector *projected) {
  const int8_t *values = t->solver->result.kept.values.at;
  u32_vector block = {0};
  PUSH(t->context, block, negate(t->guard));
  EACH(lit, l, *projected) PUSH(t->context, block, values[var_of(l)] > 0 ? negate(l) : l);
  add_private_clause(t, span_of(&block));
  RELEASE(t->context, block);
}

pawl_status find_all(pawl_solver *s, const pawl_request *request, variable_list variables) {
  task t;
  if (!begin_task(&t, s, request)) {
    if (variables.at) introduce(s, variables.at, variables.size);
    return end_task(&t, false);
  }
  u32_vector projected = import_variables(&t, variables, ENUMERATION_CLAIM);
  enumeration n = {.theory = {.propagate = on_propagate, .check = on_check, .needs = &projected},
                   .task = &t};
  bool complete = false;
  if (find_first_model(&t) && report_kept(&t, 0)) {
    t.guard = new_guard(&t);
    block_first_model(&t, &projected);
    EACH(lit, l, projected) *reach_state(&n, var_of(l)) = PROJECTED;
    prefer_variables(&s->search, span_of(&projected));
    complete = exhaust_models(&t, &n.theory);
  }
  RELEASE(t.context, projected);
  RELEASE(t.context, n.states);
  RELEASE(t.context, n.blocks);
  RELEASE(t.context, n.last);
  RELEASE(t.context, n.marks);
  return end_task(&t, complete);
}
