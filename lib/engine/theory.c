// A literal with a lazy reason is assigned on the current level, though its reason may turn out to
// lie lower. That is harmless: analysis resolves with it only while another literal of the level
// is open. Minimisation takes it for a decision, so that no reason is asked for without need.
#include "engine/assign.h"
#include "engine/observe.h"

// In words. Less is not worth a collection.
enum { LEAST_GARBAGE = 1 << 16 };

void connect_theory(engine *e, theory *t) {
  assert(e->theories.count < MAX_THEORIES);
  t->index = e->theories.count++;
  t->told = 0;
  t->level = 0;
  t->kept = 0;
  e->theories.at[t->index] = t;
}

void disconnect_theory(engine *e) {
  assert(e->theories.count);
  backtrack(e, 0);
  e->theories.count--;
}

void set_implied_theory(engine *e, theory *t) {
  t->index = IMPLIED_THEORY;
  e->theories.at[IMPLIED_THEORY] = t;
}

// ---- Notices ----

void skip_root(const engine *e, theory *t) {
  assert(!t->told && !t->level);
  t->told = e->level ? start_of_level(e, 1) : e->trail.size;
}

void undo_theories(engine *e, uint32_t level) {
  for (uint32_t i = 0; i < e->theories.count; i++) {
    theory *t = e->theories.at[i];
    if (level >= t->kept) continue;
    t->kept = level;
    t->told = start_of_level(e, level + 1);
  }
}

bool is_informed(const engine *e, const theory *t) {
  return t->told == e->trail.size && t->kept == t->level && !e->inconsistent;
}

// Tells the theory the rest of the level that it is on.
static void tell_level(engine *e, theory *t) {
  const uint32_t start = t->told;
  t->told = t->level < e->level ? start_of_level(e, t->level + 1) : e->trail.size;
  if (start >= t->told || !t->assigned) return;
  t->assigned(t, (lit_span){e->trail.lits + start, t->told - start});
  tick(e, 1 + (t->told - start) / 4);
}

static void inform(engine *e, theory *t) {
  assert(t->kept <= t->level && t->kept <= e->level);
  if (t->kept < t->level && t->backtrack) t->backtrack(t, t->kept);
  t->level = t->kept;
  tell_level(e, t);
  while (t->level < e->level) {
    if (t->new_level) t->new_level(t);
    t->level++;
    t->kept = t->level;
    tell_level(e, t);
  }
}

// ---- Questions ----

// Explanations and blocking clauses make garbage much faster than conflicts call for forgetting.
void collect_explanations(engine *e) {
  if (2 * e->arena.garbage > LEAST_GARBAGE + (size_t)formula_size(e)) collect_garbage(e);
}

bool theories_rest(engine *e, handle *conflict) {
  assert(is_propagated(e));
  collect_explanations(e);
  for (uint32_t i = 0; i < e->theories.count; i++) {
    theory *t = e->theories.at[i];
    inform(e, t);
    tick(e, 1);
    *conflict = t->propagate ? t->propagate(t) : NO_CLAUSE;
    if (is_clause(*conflict) || !is_informed(e, t)) return false;
  }
  return true;
}

bool theories_accept(engine *e, handle *conflict) {
  for (uint32_t i = 0; i < e->theories.count; i++) {
    theory *t = e->theories.at[i];
    const uint32_t unassigned = unassigned_variables(e);
    assert(!unassigned || t->needs);
    bool accepted = true;
    *conflict = t->check ? t->check(t, &accepted) : NO_CLAUSE;
    if (!accepted || is_clause(*conflict) || !is_informed(e, t)) return false;
    if (unassigned_variables(e) != unassigned) return false;
  }
  return true;
}

lit theory_decision(engine *e) {
  for (uint32_t i = 0; i < e->theories.count; i++) {
    theory *t = e->theories.at[i];
    const lit decision = t->decide ? t->decide(t) : NO_LIT;
    assert(decision == NO_LIT || !e->values[decision]);
    if (decision != NO_LIT) return decision;
  }
  return NO_LIT;
}

// ---- Reasons ----

// The span is valid until the next reason is asked for.
static lit_span ask_reason(engine *e, theory *t, lit implied) {
  u32_vector *reason = &e->theories.reason;
  reason->size = 0;
  t->explain(t, implied, reason);
  assert(reason->size);
  e->stats.explanations++;
  tick(e, 1 + reason->size / 2);
  return span_of(reason);
}

handle theory_imply(engine *e, theory *t, lit implied) {
  assert(e->theories.at[t->index] == t);
  if (e->values[implied] > 0) return NO_CLAUSE;
  e->stats.theory_propagations++;
  if (e->values[implied] || !e->level) return add_axiom(e, ask_reason(e, t, implied), true);
  OBSERVE(imply_lazily, e, implied);
  assign(e, implied, e->level, BY_THEORY, t->index);
  return NO_CLAUSE;
}

void explain_variable(engine *e, var v) {
  assignment *x = e->vars + v;
  assert(is_assigned(e, v) && x->kind == BY_THEORY);
  assert(x->reason < e->theories.count || x->reason == IMPLIED_THEORY);
  const lit implied = e->trail.lits[x->position];
  const lit_span lits = ask_reason(e, e->theories.at[x->reason], implied);
  const clause_id id = announce_axiom(e, lits);
  OBSERVE(explain, e, implied, lits);
  const clause_ref ref = allocate_clause(e, lits, true);
  set_id(e, long_handle(ref), id);
  make_garbage(e, ref);
  clause_at(e, ref)->learned = false; // So analysis does not count it as a use of a learned clause.
  PUSH(e->context, e->theories.explanations, (explanation){v, ref, x->reason, id});
  x->kind = BY_LONG;
  x->reason = ref;
}

void explain_trail(engine *e) {
  const lit_span lits = trail_above_root(e);
  EACH(lit, l, lits) {
    if (e->vars[var_of(l)].kind == BY_THEORY) explain_variable(e, var_of(l));
  }
}

// A literal that still rests on its explanation gets a lazy reason again.
void drop_explanations(engine *e) {
  while (e->theories.explanations.size) {
    const explanation old = POP(e->theories.explanations);
    assignment *x = e->vars + old.variable;
    log_deleted(e, old.id, NO_LITS);
    if (!is_assigned(e, old.variable) || x->kind != BY_LONG || x->reason != old.ref) continue;
    x->kind = BY_THEORY;
    x->reason = old.theory;
  }
}

// ---- Upkeep ----

void theories_copy(context *c, theories *all) {
  COPY(c, all->reason);
  COPY(c, all->explanations);
}

// The trail is still the old one.
void theories_renumber(engine *e, const renumbering *plan) {
  assert(!e->theories.explanations.size);
  for (uint32_t i = 0; i < e->theories.count; i++) {
    theory *t = e->theories.at[i];
    const uint32_t told = t->told;
    for (uint32_t position = 0; position < told; position++)
      t->told -= plan->map[var_of(e->trail.lits[position])] == NO_VAR;
  }
}
