#include "base/sort.h"
#include "engine/observe.h"
#include <string.h>

// ---- Ids ----

// Never 0, since the two literals differ.
static uint64_t binary_key(handle h) {
  assert(h.words[0] != h.words[1]);
  return keyed(MIN(h.words[0], h.words[1]), MAX(h.words[0], h.words[1]));
}

static table_slot *binary_slot(const engine *e, handle h) {
  table_slot *slot = table_find(&e->log.binary_ids, binary_key(h));
  assert(slot); // Otherwise the engine has no such clause.
  return slot;
}

clause_id id_of(const engine *e, handle h) {
  if (!e->proof) return 0;
  if (is_binary(h)) return (clause_id)binary_slot(e, h)->value;
  const clause *c = clause_at(e, ref_of(h));
  clause_id id = 0;
  memcpy(&id, c->lits + c->size, sizeof id);
  return id;
}

void set_id(engine *e, handle h, clause_id id) {
  if (!e->proof) return;
  assert(id > 0);
  if (!is_binary(h)) {
    clause *c = clause_at(e, ref_of(h));
    memcpy(c->lits + c->size, &id, sizeof id);
  } else if (e->started) {
    table_insert(e->context, &e->log.binary_ids, binary_key(h), (uint64_t)id);
  } else {
    PUSH(e->context, e->log.early_binary_ids, (table_slot){binary_key(h), (uint64_t)id});
  }
}

clause_id take_id(engine *e, handle h) {
  if (!e->proof || !is_binary(h)) return id_of(e, h);
  table_slot *slot = binary_slot(e, h);
  const clause_id id = (clause_id)slot->value;
  table_remove(&e->log.binary_ids, slot);
  return id;
}

clause_id unit_id_of(const engine *e, var fixed) {
  assert(root_value(e, positive(fixed)));
  return e->proof ? e->log.unit_ids[fixed] : 0;
}

void set_unit_id(engine *e, var v, clause_id id) {
  if (e->proof) e->log.unit_ids[v] = id;
}

// ---- Steps ----

proof_clause named_clause(engine *e, clause_id id, lit_span lits) {
  i64_vector *names = &e->log.named;
  RESERVE(e->context, *names, lits.size);
  for (uint32_t i = 0; i < lits.size; i++) names->at[i] = name_of(e, lits.at[i]);
  return (proof_clause){id, names->at, lits.size};
}

clause_id log_input(engine *e, const int32_t *lits, size_t size, uint32_t selector) {
  if (!e->proof) return 0;
  const clause_id id = ++e->log.last_id;
  if (selector) proof_input_under(e->proof, id, lits, size, selector);
  else proof_input(e->proof, id, lits, size);
  return id;
}

clause_id log_encoded(engine *e, lit_span lits, uint32_t selector) {
  if (!e->proof) return 0;
  const clause_id id = ++e->log.last_id;
  proof_input_encoded(e->proof, named_clause(e, id, lits), selector);
  return id;
}

clause_id log_axiom(engine *e, lit_span lits) {
  return e->proof ? log_named_axiom(e, named_clause(e, 0, lits).lits, lits.size) : 0;
}

clause_id log_named_axiom(engine *e, const proof_lit *lits, size_t size) {
  const clause_id id = ++e->log.last_id;
  proof_axiom(e->proof, (proof_clause){id, lits, size});
  return id;
}

clause_id log_retirement(engine *e, var selector) {
  if (!e->proof) return 0;
  const clause_id id = ++e->log.last_id;
  proof_retire(e->proof, id, e->names[selector]);
  return id;
}

clause_id log_derived(engine *e, lit_span lits, reasons why) {
  const proof_hints hints = take_hints(e, why);
  assert(e->started);
  if (!e->proof) return 0;
  const clause_id id = ++e->log.last_id;
  proof_derive(e->proof, named_clause(e, id, lits), hints);
  return id;
}

bool may_log_definitions(const engine *e) {
  if (!e->proof) return true;
  if (proof_is_refutation(e->proof) && !e->options.rat) return false;
  return proof_allows_invention(e->proof);
}

clause_id log_definition(engine *e, lit_span lits, reasons why) {
  const proof_hints hints = take_hints(e, why);
  assert(e->started && is_invented(e, var_of(lits.at[0])));
  if (!e->proof) return 0;
  const clause_id id = ++e->log.last_id;
  proof_define(e->proof, named_clause(e, id, lits), hints);
  return id;
}

void log_deleted(engine *e, clause_id id, lit_span lits) {
  if (e->proof) proof_delete(e->proof, named_clause(e, id, lits));
}

void log_weakened(engine *e, clause_id id, lit_span lits) {
  if (e->proof) proof_weaken(e->proof, named_clause(e, id, lits));
}

void log_refutation(engine *e, reasons why) {
  if (e->started) {
    OBSERVE(derive, e, NO_LITS, false);
    e->log.empty_id = log_derived(e, NO_LITS, why);
    return;
  }
  const proof_hints hints = take_hints(e, why);
  assert(!e->log.early_refutation.size);
  EACH(clause_id, id, hints) PUSH(e->context, e->log.early_refutation, id);
}

void log_start(engine *e) {
  proof_log *log = &e->log;
  assert(e->started);
  table_insert_all(e->context, &log->binary_ids, log->early_binary_ids.at,
                   log->early_binary_ids.size);
  RELEASE(e->context, log->early_binary_ids);
  if (!e->inconsistent) return;
  const reasons why = begin_reasons(e);
  EACH(clause_id, id, log->early_refutation) add_reason(e, id);
  log_refutation(e, why);
}

// ---- Upkeep ----

void log_copy(context *c, proof_log *log) {
  DUPLICATE(c, log->unit_ids);
  table_copy(c, &log->binary_ids);
  COPY(c, log->early_binary_ids);
  COPY(c, log->early_refutation);
  COPY(c, log->named);
}

void log_resize(context *c, proof_log *log, uint32_t capacity) {
  RESIZE(c, log->unit_ids, capacity);
}

// The old table's slots serve as the list of new entries.
static void renumber_binary_ids(engine *e, const renumbering *plan) {
  table old = e->log.binary_ids;
  size_t count = 0;
  for (size_t i = 0; i < old.capacity; i++) {
    const table_slot slot = old.slots[i];
    pulse(e->context, i);
    if (!slot.key) continue;
    const lit a = renumbered(plan, key_of(slot.key));
    const lit b = renumbered(plan, payload_of(slot.key));
    old.slots[count++] = (table_slot){binary_key(binary_handle(a, b)), slot.value};
  }
  assert(count == e->lists.binaries);
  e->log.binary_ids = (table){0};
  table_insert_all(e->context, &e->log.binary_ids, old.slots, count);
  table_release(e->context, &old);
}

void log_renumber(engine *e, const renumbering *plan) {
  if (!e->proof) return;
  renumber_array(e, plan, e->log.unit_ids, sizeof *e->log.unit_ids);
  renumber_binary_ids(e, plan);
}
