#include "engine/add.h"
#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/lists.h"
#include "engine/observe.h"
#include "engine/trail.h"

clause_id announce_input(engine *e, const int32_t *lits, size_t size, uint32_t selector) {
  OBSERVE(input, e, lits, size, selector);
  if (!e->proof) return 0;
  if (selector) proof_input_under(e->proof, ++e->last_id, lits, size, selector);
  else proof_input(e->proof, ++e->last_id, lits, size);
  return e->last_id;
}

clause_id announce_axiom(engine *e, lit_span lits) {
  OBSERVE(axiom, e, lits);
  if (!e->proof) return 0;
  proof_axiom(e->proof, exported(e, ++e->last_id, lits));
  return e->last_id;
}

void announce_query(engine *e, const int32_t *assumptions, size_t count) {
  OBSERVE(query, e, assumptions, count);
  if (e->proof) proof_query(e->proof, assumptions, count);
  if (e->started) return;
  e->started = true;
  table_insert_all(e->context, &e->binary_ids, e->early_ids.at, e->early_ids.size);
  RELEASE(e->context, e->early_ids);
  if (e->inconsistent) derive(e, (lit_span){0}, IRREDUNDANT);
  else rebuild_lists(e, false);
}

typedef struct {
  bool satisfied; // A tautology, or true at the root.
  uint32_t false_at_root;
} survey;

static survey drop_repeats(engine *e) {
  survey found = {0};
  int8_t *marks = e->marks;
  lit *lits = e->lemma.at;
  size_t size = 0;
  for (size_t i = 0, end = e->lemma.size; i < end; i++) {
    const lit l = lits[i];
    if (marks[l]) continue;
    const int8_t value = root_value(e, l);
    if (UNLIKELY(marks[negate(l)])) e->flags[var_of(l)].tautological = true;
    found.satisfied |= marks[negate(l)] || value > 0;
    found.false_at_root += value < 0;
    marks[l] = 1;
    lits[size++] = l;
  }
  for (size_t i = 0; i < size; i++) marks[lits[i]] = 0;
  e->lemma.size = size;
  return found;
}

// Keeps the literals that are not false at the root in e->lemma, and justifies them by the whole.
static void keep_open(engine *e, clause_id id) {
  lit *lits = e->lemma.at;
  uint32_t size = 0;
  for (uint32_t i = 0; i < e->lemma.size; i++) {
    if (!root_value(e, lits[i])) {
      SWAP(lit, lits[size], lits[i]);
      size++;
    } else if (e->proof) PUSH(e->context, e->hints, e->unit_ids[var_of(lits[i])]);
  }
  if (e->proof) PUSH(e->context, e->hints, id);
  e->lemma.size = size;
}

// Replaces the clause by its part that is not false at the root, unless that is empty.
static clause_id drop_false(engine *e, clause_id id) {
  const lit_span whole = span_of(&e->lemma);
  keep_open(e, id);
  if (!e->lemma.size) return id;
  OBSERVE(derive, e, span_of(&e->lemma), false);
  OBSERVE(delete, e, whole, false);
  const clause_id shorter = log_derived(e, span_of(&e->lemma));
  log_deleted(e, id, whole);
  return shorter;
}

// Stores a clause whose second-best literal is false, and so is unit, false, or true too late.
static void store_forcing(engine *e, clause_id id, uint32_t glue) {
  const lit first = e->lemma.at[0];
  const uint32_t goal = level_of(e, e->lemma.at[1]);
  bool unit = true;
  if (!e->values[first]) backjump(e, e->level + 1, goal);
  else if (level_of(e, first) > goal) backjump(e, level_of(e, first), goal);
  else {
    unit = false;
    if (e->values[first] < 0) backtrack(e, goal - 1);
  }
  const handle h = store_clause(e, span_of(&e->lemma), glue, id);
  if (unit) imply(e, first, h);
}

static inline handle store_lemma(engine *e, clause_id id, uint32_t glue, bool may_stay_false) {
  const lit_span lits = span_of(&e->lemma);
  if (!lits.size) derive(e, lits, IRREDUNDANT);
  else if (lits.size == 1) {
    if (!e->options.chrono) backtrack(e, 0);
    store_unit(e, lits.at[0], id);
    if (e->started && !e->level) propagate_root(e);
  } else {
    if (e->level) order_for_watching(e, e->lemma.at, lits.size);
    if (!e->level || e->values[lits.at[1]] >= 0) store_clause(e, lits, glue, id);
    else if (may_stay_false && e->values[lits.at[0]] < 0) return store_clause(e, lits, glue, id);
    else store_forcing(e, id, glue);
  }
  return NO_CLAUSE;
}

static inline handle add_input(engine *e, clause_id id, bool may_stay_false) {
  if (e->inconsistent) return NO_CLAUSE;
  tick(e, 1 + e->lemma.size);
  const survey found = drop_repeats(e);
  if (found.satisfied) {
    log_deleted(e, id, span_of(&e->lemma));
    return NO_CLAUSE;
  }
  if (!e->lemma.size || (found.false_at_root && e->started)) id = drop_false(e, id);
  return store_lemma(e, id, IRREDUNDANT, may_stay_false);
}

void add_clause(engine *e, clause_id id) { add_input(e, id, false); }

handle add_in_search(engine *e, clause_id id) { return add_input(e, id, true); }

// What is stored is derived from the axiom.
static handle take_axiom(engine *e, uint32_t glue, bool may_stay_false) {
  tick(e, 1 + e->lemma.size);
  if (e->inconsistent || drop_repeats(e).satisfied) return NO_CLAUSE;
  const lit_span whole = span_of(&e->lemma);
  const clause_id axiom = announce_axiom(e, whole);
  keep_open(e, axiom);
  const lit_span lits = span_of(&e->lemma);
  if (!lits.size) return derive(e, lits, IRREDUNDANT);
  OBSERVE(derive, e, lits, glue != IRREDUNDANT && lits.size > 2);
  const clause_id id = log_derived(e, lits);
  log_deleted(e, axiom, whole);
  return store_lemma(e, id, glue == IRREDUNDANT ? glue : MIN(lits.size - 1, glue), may_stay_false);
}

handle add_axiom(engine *e, bool forgettable) {
  return take_axiom(e, forgettable ? MAX_GLUE : IRREDUNDANT, true);
}

void add_axiom_between_searches(engine *e) { take_axiom(e, IRREDUNDANT, false); }

void add_implied(engine *e, uint32_t glue) { take_axiom(e, MIN(glue, MAX_GLUE), false); }

void retire_selector(engine *e, var v) {
  OBSERVE(retire, e, e->names[v]);
  if (e->proof) proof_retire(e->proof, ++e->last_id, e->names[v]);
  e->lemma.size = 0;
  PUSH(e->context, e->lemma, make_lit(v, true));
  add_clause(e, e->last_id);
}
