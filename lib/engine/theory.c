// A literal with a lazy reason is assigned on the current level, though its reason may turn out to
// lie lower. That is harmless: analysis resolves with it only while another literal of the level
// is open. Minimisation takes it for a decision, so that no reason is asked for without need.
#include "engine/theory.h"
#include "engine/add.h"
#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/observe.h"
#include "engine/trail.h"

// In words. Less is not worth a collection.
enum { LEAST_GARBAGE = 1 << 16 };

void connect_theory(engine *e, theory *t) {
  assert(e->theory_count < MAX_THEORIES);
  t->index = e->theory_count++;
  t->told = t->level = t->kept = 0;
  e->theories[t->index] = t;
}

void disconnect_theory(engine *e) {
  backtrack(e, 0);
  e->theory_count--;
}

void undo_theories(engine *e, uint32_t level) {
  for (uint32_t i = 0; i < e->theory_count; i++) {
    theory *t = e->theories[i];
    if (level >= t->kept) continue;
    t->kept = level;
    t->told = e->frames.at[level + 1].start;
  }
}

static void inform(engine *e, theory *t) {
  if (t->kept < t->level && t->backtrack) t->backtrack(t, t->kept);
  for (t->level = t->kept;; t->kept = ++t->level) {
    const uint32_t start = t->told;
    t->told = t->level < e->level ? e->frames.at[t->level + 1].start : e->assigned;
    if (start < t->told && t->assigned) {
      t->assigned(t, (lit_span){e->trail + start, t->told - start});
      tick(e, 1 + (t->told - start) / 4);
    }
    if (t->level == e->level) return;
    if (t->new_level) t->new_level(t);
  }
}

// Explanations and blocking clauses make garbage much faster than conflicts call for forgetting.
bool theories_rest(engine *e, handle *conflict) {
  if (2 * e->garbage > LEAST_GARBAGE + (size_t)formula_size(e)) collect_garbage(e);
  for (uint32_t i = 0; i < e->theory_count; i++) {
    theory *t = e->theories[i];
    inform(e, t);
    tick(e, 1);
    *conflict = t->propagate ? t->propagate(t) : NO_CLAUSE;
    if (is_clause(*conflict) || !is_informed(e, t)) return false;
  }
  return true;
}

bool theories_accept(engine *e, handle *conflict) {
  for (uint32_t i = 0; i < e->theory_count; i++) {
    theory *t = e->theories[i];
    bool accepted = true;
    *conflict = t->check ? t->check(t, &accepted) : NO_CLAUSE;
    if (!accepted || is_clause(*conflict) || !is_informed(e, t) || !all_assigned(e)) return false;
  }
  return true;
}

lit theory_decision(engine *e) {
  lit decision = NO_LIT;
  for (uint32_t i = 0; decision == NO_LIT && i < e->theory_count; i++)
    if (e->theories[i]->decide) decision = e->theories[i]->decide(e->theories[i]);
  return decision;
}

static void ask_reason(engine *e, theory *t, lit implied, u32_vector *reason) {
  reason->size = 0;
  t->explain(t, implied, reason);
  e->stats.explanations++;
  tick(e, 1 + reason->size / 2);
}

handle theory_imply(engine *e, theory *t, lit implied) {
  if (e->values[implied] > 0) return NO_CLAUSE;
  e->stats.theory_propagations++;
  if (e->values[implied] || !e->level) {
    ask_reason(e, t, implied, &e->lemma);
    return add_axiom(e, true);
  }
  OBSERVE(imply_lazily, e, implied);
  assign(e, implied, e->level, BY_THEORY, t->index);
  return NO_CLAUSE;
}

// The clause's glue remembers whose it is.
void explain_variable(engine *e, var v) {
  assignment *a = e->vars + v;
  const lit implied = e->trail[a->position];
  ask_reason(e, e->theories[a->reason], implied, &e->explanation);
  const lit_span lits = span_of(&e->explanation);
  const clause_id id = announce_axiom(e, lits);
  OBSERVE(explain, e, implied, lits);
  const clause_ref ref = allocate_clause(e, lits, true);
  set_id(e, long_handle(ref), id);
  if (e->proof) PUSH(e->context, e->explanation_ids, id);
  make_garbage(e, ref);
  clause_at(e, ref)->learned = false;
  clause_at(e, ref)->glue = a->reason;
  a->kind = BY_LONG;
  a->reason = ref;
}

void drop_explanations(engine *e) {
  while (e->explanation_ids.size) log_deleted(e, POP(e->explanation_ids), (lit_span){0});
  if (!e->theory_count || !e->level) return;
  for (uint32_t i = e->frames.at[1].start; i < e->assigned; i++) {
    assignment *a = e->vars + var_of(e->trail[i]);
    if (a->kind != BY_LONG || !clause_at(e, a->reason)->garbage) continue;
    a->kind = BY_THEORY;
    a->reason = clause_at(e, a->reason)->glue;
  }
}
