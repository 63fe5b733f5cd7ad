#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/observe.h"
#include "engine/trail.h"
#include <string.h>

void note_loss(engine *e, lit_span lits) {
  EACH(lit, l, lits) e->flags[var_of(l)].lost = true;
}

static void note_gain(engine *e, lit_span lits) {
  EACH(lit, l, lits) {
    e->flags[var_of(l)].gained = true;
    e->flags[var_of(l)].factored &= ~sign_bit(l);
  }
}

void watch_clause(engine *e, clause_ref ref) {
  const lit *lits = clause_at(e, ref)->lits;
  push_watch(e->context, &e->watches, lits[0], (watch){lits[1], ref});
  push_watch(e->context, &e->watches, lits[1], (watch){lits[0], ref});
}

void connect_occurrences(engine *e, clause_ref ref) {
  const lit_span lits = clause_lits(clause_at(e, ref));
  EACH(lit, l, lits) push_occurrence(e->context, &e->watches, l, ref);
}

handle store_clause(engine *e, lit_span lits, uint32_t glue, clause_id id) {
  handle h = binary_handle(lits.at[0], lits.at[1]);
  if (lits.size == 2) {
    push_binary(e->context, &e->watches, lits.at[0], lits.at[1]);
    push_binary(e->context, &e->watches, lits.at[1], lits.at[0]);
    e->binaries++;
    if (e->noting_binaries) PUSH(e->context, e->new_binaries, h);
  } else {
    const bool learned = glue != IRREDUNDANT;
    const clause_ref ref = allocate_clause(e, lits, learned);
    if (learned) {
      clause_at(e, ref)->glue = glue;
      clause_at(e, ref)->used = MAX_USED;
    }
    if (e->dense && !e->bare && !learned) connect_occurrences(e, ref);
    if (!e->dense && e->started) watch_clause(e, ref);
    h = long_handle(ref);
  }
  if (e->started && (lits.size == 2 || glue == IRREDUNDANT)) note_gain(e, lits);
  set_id(e, h, id);
  return h;
}

static void derive_empty(engine *e) {
  e->inconsistent = true;
  if (!e->started) return; // The hints wait for the first solve.
  OBSERVE(derive, e, (lit_span){0}, false);
  e->empty_id = log_derived(e, (lit_span){0});
}

void store_unit(engine *e, lit unit, clause_id id) {
  if (e->values[unit]) backtrack(e, level_of(e, unit) ? level_of(e, unit) - 1 : e->level);
  if (!e->values[unit]) fix(e, unit, id);
  else if (e->values[unit] < 0) {
    if (e->proof) {
      PUSH(e->context, e->hints, e->unit_ids[var_of(unit)]);
      PUSH(e->context, e->hints, id);
    }
    derive_empty(e);
  }
}

handle derive(engine *e, lit_span lits, uint32_t glue) {
  if (!lits.size) {
    derive_empty(e);
    return NO_CLAUSE;
  }
  OBSERVE(derive, e, lits, lits.size > 2 && glue != IRREDUNDANT);
  const clause_id id = log_derived(e, lits);
  if (lits.size > 1) return store_clause(e, lits, glue, id);
  store_unit(e, lits.at[0], id);
  return NO_CLAUSE;
}

handle define(engine *e, lit_span lits, const handle *opposed, const handle *resolvents,
              size_t count) {
  OBSERVE(define, e, lits);
  if (!e->proof) return store_clause(e, lits, IRREDUNDANT, 0);
  for (size_t i = 0; i < count; i++) {
    PUSH(e->context, e->hints, -id_of(e, opposed[i]));
    PUSH(e->context, e->hints, id_of(e, resolvents[i]));
  }
  proof_define(e->proof, exported(e, ++e->last_id, lits), take_hints(e));
  return store_clause(e, lits, IRREDUNDANT, e->last_id);
}

void refute(engine *e, handle conflict) {
  justify_by_trail(e, (lit_span){0}, conflict);
  derive_empty(e);
}

void make_garbage(engine *e, clause_ref ref) {
  clause *c = clause_at(e, ref);
  assert(!c->garbage);
  c->garbage = true;
  e->first_garbage = MIN(e->first_garbage, ref);
  e->literals -= c->size;
  e->garbage += c->size;
  if (c->learned) e->learned--;
  else e->irredundant--;
}

void delete_clause(engine *e, handle h) {
  const lit_span lits = lits_of(e, &h);
  const bool learned = !is_binary(h) && clause_at(e, ref_of(h))->learned;
  OBSERVE(delete, e, lits, learned);
  log_deleted(e, take_id(e, h), lits);
  tick(e, 1);
  if (!learned) note_loss(e, lits);
  if (is_binary(h)) {
    tick(e, remove_binary(&e->watches, lits.at[0], lits.at[1]) / 16);
    tick(e, remove_binary(&e->watches, lits.at[1], lits.at[0]) / 16);
    e->binaries--;
  } else make_garbage(e, ref_of(h));
}

void promote(engine *e, clause_ref ref) {
  clause *c = clause_at(e, ref);
  if (!c->learned) return;
  OBSERVE(promote, e, clause_lits(c));
  c->learned = false;
  e->learned--;
  e->irredundant++;
  note_gain(e, clause_lits(c));
  if (e->dense && !e->bare) connect_occurrences(e, ref);
}

void rewrite(engine *e, clause_ref ref, lit_span lits) {
  if (lits.size < 3) {
    derive(e, lits, IRREDUNDANT);
    if (!e->inconsistent) delete_clause(e, long_handle(ref));
    return;
  }
  clause *c = clause_at(e, ref);
  OBSERVE(derive, e, lits, c->learned);
  OBSERVE(delete, e, clause_lits(c), c->learned);
  const clause_id id = log_derived(e, lits);
  log_deleted(e, take_id(e, long_handle(ref)), clause_lits(c));
  if (!c->learned) {
    note_loss(e, clause_lits(c));
    note_gain(e, lits);
  }
  const uint32_t removed = c->size - lits.size;
  memcpy(c->lits, lits.at, lits.size * sizeof(lit));
  memset(c->lits + lits.size + id_words(e), 0, removed * sizeof(lit));
  c->size = lits.size;
  c->glue = MIN(c->glue, lits.size - 1);
  c->resume = 0;
  set_id(e, long_handle(ref), id);
  e->literals -= removed;
  e->garbage += removed;
  if (removed) e->first_garbage = MIN(e->first_garbage, ref);
}

bool is_reason(const engine *e, clause_ref ref) {
  const lit *lits = clause_at(e, ref)->lits;
  const lit l = lits[e->values[lits[0]] <= 0];
  const assignment *a = e->vars + var_of(l);
  return e->values[l] > 0 && a->kind == BY_LONG && a->reason == ref;
}

void export_learned(engine *e, lit_span lits, uint32_t glue) {
  if (lits.size > 1) share_clause(e, lits, glue);
  if (UNLIKELY(lits.size <= e->listeners.learned_limit) && lits.size)
    e->listeners.learned(e->listeners.solver, lits);
}

// Higher is better: true on a low level, then unassigned, then false on a high level.
static uint32_t watch_rank(const engine *e, lit l) {
  if (!e->values[l]) return MAX_VARIABLES + 1;
  return e->values[l] > 0 ? UINT32_MAX - level_of(e, l) : level_of(e, l);
}

void order_for_watching(const engine *e, lit *lits, uint32_t size) {
  for (uint32_t place = 0; place < 2; place++) {
    uint32_t best = place, best_rank = watch_rank(e, lits[place]);
    for (uint32_t i = place + 1; i < size && best_rank <= MAX_VARIABLES; i++) {
      const uint32_t rank = watch_rank(e, lits[i]);
      if (rank > best_rank) best = i, best_rank = rank;
    }
    SWAP(lit, lits[place], lits[best]);
  }
}
