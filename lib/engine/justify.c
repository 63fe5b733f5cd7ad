#include "engine/justify.h"
#include "base/sort.h"
#include <string.h>

// Never 0, since the two literals differ.
static uint64_t binary_key(handle h) {
  return keyed(MIN(h.words[0], h.words[1]), MAX(h.words[0], h.words[1]));
}

static clause_id long_id(const clause *c) {
  clause_id id = 0;
  memcpy(&id, c->lits + c->size, sizeof id);
  return id;
}

clause_id id_of(const engine *e, handle h) {
  if (!is_binary(h)) return long_id(clause_at(e, ref_of(h)));
  return (clause_id)table_find(&e->binary_ids, binary_key(h))->value;
}

void set_id(engine *e, handle h, clause_id id) {
  if (!e->proof) return;
  if (is_binary(h) && !e->started)
    PUSH(e->context, e->early_ids, (table_slot){binary_key(h), (uint64_t)id});
  else if (is_binary(h)) table_insert(e->context, &e->binary_ids, binary_key(h), (uint64_t)id);
  else {
    clause *c = clause_at(e, ref_of(h));
    memcpy(c->lits + c->size, &id, sizeof id);
  }
}

clause_id take_id(engine *e, handle h) {
  if (!e->proof) return 0;
  if (!is_binary(h)) return id_of(e, h);
  table_slot *slot = table_find(&e->binary_ids, binary_key(h));
  const clause_id id = (clause_id)slot->value;
  table_remove(&e->binary_ids, slot);
  return id;
}

proof_clause exported(engine *e, clause_id id, lit_span lits) {
  RESERVE(e->context, e->exported, lits.size);
  for (uint32_t i = 0; i < lits.size; i++) e->exported.at[i] = name_of(e, lits.at[i]);
  return (proof_clause){id, e->exported.at, lits.size};
}

proof_hints take_hints(engine *e) {
  const proof_hints hints = {e->hints.at, e->hints.size};
  e->hints.size = 0;
  return hints;
}

clause_id log_derived(engine *e, lit_span lits) {
  if (!e->proof) return 0;
  assert(e->started);
  proof_derive(e->proof, exported(e, ++e->last_id, lits), take_hints(e));
  return e->last_id;
}

void log_deleted(engine *e, clause_id id, lit_span lits) {
  if (e->proof) proof_delete(e->proof, exported(e, id, lits));
}

// Notes that the checker will have the literal false by now.
static inline void falsify(engine *e, lit l) {
  e->proof_marks[l] = 1;
  PUSH(e->context, e->proof_touched, l);
}

static void clear_falsified(engine *e) {
  EACH(lit, l, e->proof_touched) e->proof_marks[l] = 0;
  e->proof_touched.size = 0;
}

// Goes on through the clause from index `from`. If it meets a literal whose reason must come first,
// it saves its place and gives that literal; otherwise it hints the clause and gives NO_LIT.
static inline lit hint_when_ready(engine *e, handle h, lit implied, uint32_t from) {
  const lit_span lits = lits_of(e, &h);
  const int8_t *marks = e->proof_marks;
  for (uint32_t i = from; i < lits.size; i++) {
    const lit l = lits.at[i];
    if (marks[l] || l == implied) continue;
    falsify(e, l);
    if (level_of(e, l)) {
      PUSH(e->context, e->proof_stack, implied);
      PUSH(e->context, e->proof_stack, i + 1);
      return l;
    }
    PUSH(e->context, e->hints, e->unit_ids[var_of(l)]);
  }
  PUSH(e->context, e->hints, id_of(e, h));
  return NO_LIT;
}

// A depth-first walk that hints each reason as it leaves it.
void justify_by_trail(engine *e, lit_span lits, handle conflict) {
  if (!e->proof) return;
  EACH(lit, l, lits) falsify(e, l);
  lit implied = NO_LIT;
  for (uint32_t from = 0;;) {
    const handle h = implied == NO_LIT ? conflict : reason_of(e, implied);
    assert(is_clause(h));
    const lit needed = hint_when_ready(e, h, implied, from);
    if (needed != NO_LIT) {
      implied = negate(needed);
      from = 0;
    } else if (e->proof_stack.size) {
      from = POP(e->proof_stack);
      implied = POP(e->proof_stack);
    } else break;
  }
  clear_falsified(e);
}

void justify_by_reasons(engine *e, const var *resolved, size_t count, handle conflict) {
  RESERVE(e->context, e->sorted, count);
  RESERVE(e->context, e->hints, count + 1);
  for (size_t i = 0; i < count; i++) e->sorted.at[i] = keyed(e->vars[resolved[i]].position, 0);
  e->sorted.size = count;
  sort_by_key(e->context, &e->sorted);
  for (size_t i = 0; i < count; i++)
    e->hints.at[i] = id_of(e, reason_of(e, e->trail[key_of(e->sorted.at[i])]));
  e->hints.at[count] = id_of(e, conflict);
  e->hints.size = count + 1;
}

void justify_by_cases(engine *e, lit_span lits, handle whole, lit decided, handle conflict) {
  if (!e->proof) return;
  EACH(lit, l, lits) falsify(e, l);
  hint_when_ready(e, whole, decided, 0);
  falsify(e, negate(decided));
  justify_by_trail(e, (lit_span){0}, conflict);
}

void justify_levels(engine *e) {
  if (!e->proof || !e->level) return;
  for (uint32_t i = e->frames.at[1].start; i < e->assigned; i++) {
    const lit l = e->trail[i];
    if (!level_of(e, l)) continue;
    if (is_clause(reason_of(e, l))) hint_when_ready(e, reason_of(e, l), l, 0);
    falsify(e, negate(l));
  }
  clear_falsified(e);
}

typedef enum { IDLE, PROPAGATED, FALSIFIED } hint_effect;

static hint_effect hint_if_unit(engine *e, handle h) {
  const lit_span lits = lits_of(e, &h);
  lit open = NO_LIT;
  EACH(lit, l, lits) {
    if (e->proof_marks[l]) continue;
    if (e->proof_marks[negate(l)]) return IDLE;
    if (root_value(e, l) < 0) continue;
    if (open != NO_LIT) return IDLE;
    open = l;
  }
  EACH(lit, l, lits) {
    if (l == open || e->proof_marks[l]) continue;
    PUSH(e->context, e->hints, e->unit_ids[var_of(l)]);
    falsify(e, l);
  }
  PUSH(e->context, e->hints, id_of(e, h));
  if (open == NO_LIT) return FALSIFIED;
  falsify(e, negate(open));
  return PROPAGATED;
}

void justify_by_clauses(engine *e, lit_span lits, const handle *clauses, size_t count) {
  if (!e->proof) return;
  EACH(lit, l, lits) falsify(e, l);
  hint_effect effect = IDLE;
  for (size_t i = 0, idle = 0; effect != FALSIFIED && idle < count; i = (i + 1) % count) {
    effect = hint_if_unit(e, clauses[i]);
    idle = effect == IDLE ? idle + 1 : 0;
  }
  clear_falsified(e);
  if (effect != FALSIFIED)
    fail(e->context, PAWL_ERROR_CHECK, "internal error: a step has no proof");
}
