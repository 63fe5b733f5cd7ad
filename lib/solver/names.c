#include "solver/names.h"
#include "base/sort.h"
#include <string.h>

enum { ALWAYS_DENSE = 1 << 14, MAX_SPARSENESS = 16 };

static void grow_dense(context *c, name_map *m, uint32_t name) {
  const size_t old = m->dense.size;
  RESERVE(c, m->dense, (size_t)name + 1);
  m->dense.size = MIN(m->dense.capacity, FIRST_INVENTED);
  memset(m->dense.at + old, 0, (m->dense.size - old) * sizeof *m->dense.at);
  table sparse = m->sparse;
  m->sparse = (table){0};
  for (size_t i = 0; i < sparse.capacity; i++) {
    const table_slot slot = sparse.slots[i];
    if (slot.key >= m->dense.size) table_insert(c, &m->sparse, slot.key, slot.value);
    else if (slot.key) m->dense.at[slot.key] = (uint32_t)slot.value;
  }
  table_release(c, &sparse);
}

static void set_entry(context *c, name_map *m, uint32_t name, uint32_t entry) {
  if (name >= m->dense.size && name < MIN(ALWAYS_DENSE + MAX_SPARSENESS * m->seen, FIRST_INVENTED))
    grow_dense(c, m, name);
  if (name < m->dense.size) {
    m->dense.at[name] = entry;
    return;
  }
  table_slot *slot = table_find(&m->sparse, name);
  if (slot) slot->value = entry;
  else table_insert(c, &m->sparse, name, entry);
}

static clause_id take_unit_id(name_map *m, uint32_t name) {
  table_slot *slot = table_find(&m->unit_ids, name);
  if (!slot) return 0;
  const clause_id id = (clause_id)slot->value;
  table_remove(&m->unit_ids, slot);
  return id;
}

static int32_t retired_literal(uint32_t name, uint32_t entry) {
  return entry == RETIRED_TRUE ? (int32_t)name : -(int32_t)name;
}

static var bring_back(engine *e, name_map *m, uint32_t name, uint32_t entry) {
  if (e->proof && name < FIRST_INVENTED) proof_bring_back(e->proof, retired_literal(name, entry));
  return revive(e, name, entry == RETIRED_TRUE, take_unit_id(m, name));
}

var import_name(engine *e, name_map *m, uint32_t name) {
  const uint32_t entry = entry_of(m, name);
  assert(!has_variable(entry));
  m->seen += entry == UNSEEN;
  const bool is_fixed = entry == RETIRED_TRUE || entry == RETIRED_FALSE;
  const var v = is_fixed ? bring_back(e, m, name, entry) : new_variable(e, name);
  set_entry(e->context, m, name, FIRST_VARIABLE + v);
  return v;
}

// Names come round again only without the checker, which is full before that.
uint32_t new_selector_name(name_map *m) {
  uint32_t name = 0;
  do name = (uint32_t)FIRST_SELECTOR | m->selectors++;
  while (entry_of(m, name) != UNSEEN);
  return name;
}

var add_selector(engine *e, name_map *m, uint32_t name) {
  const var v = new_variable(e, name);
  e->flags[v].pinned = true;
  table_insert(e->context, &m->sparse, name, FIRST_VARIABLE + v);
  return v;
}

uint32_t new_selector(engine *e, name_map *m) {
  const uint32_t name = new_selector_name(m);
  add_selector(e, m, name);
  return name;
}

// As with selectors, a name comes round again only once its entry is gone.
void new_auxiliary(engine *e, name_map *m) {
  const uint32_t range = FIRST_SELECTOR - FIRST_AUXILIARY;
  if (m->sparse.size >= range)
    fail(e->context, PAWL_ERROR_CAPACITY, "the solver has run out of auxiliary variables");
  uint32_t name = 0;
  do name = (uint32_t)FIRST_AUXILIARY + m->auxiliaries++ % range;
  while (entry_of(m, name) != UNSEEN);
  table_insert(e->context, &m->sparse, name, FIRST_VARIABLE + new_variable(e, name));
}

void name_invented(engine *e, name_map *m) {
  for (var v = 0; e->invented && v < e->variables; v++)
    if (is_invented(e, v)) set_entry(e->context, m, e->names[v], FIRST_VARIABLE + v);
}

void list_names(context *c, const name_map *m, i32_vector *names) {
  for (uint32_t name = 1; name < m->dense.size; name++)
    if (m->dense.at[name] != UNSEEN) PUSH(c, *names, (int32_t)name);
  u64_vector sparse = {0};
  for (size_t i = 0; i < m->sparse.capacity; i++) {
    const uint64_t name = m->sparse.slots[i].key;
    if (name && name < FIRST_INVENTED) PUSH(c, sparse, keyed((uint32_t)name, 0));
  }
  sort_by_key(c, &sparse);
  EACH(uint64_t, word, sparse) PUSH(c, *names, (int32_t)key_of(word));
  RELEASE(c, sparse);
}

static int fixed_value(const engine *e, uint32_t entry) {
  if (has_variable(entry)) return root_value(e, positive(variable_in(entry)));
  return (entry == RETIRED_TRUE) - (entry == RETIRED_FALSE);
}

int32_t fixed_literal(engine *e, const name_map *m, uint32_t name) {
  const uint32_t entry = entry_of(m, name);
  const int32_t literal = fixed_value(e, entry) * (int32_t)name;
  if (!literal || !e->proof) return literal;
  const clause_id unit = has_variable(entry) ? unit_id_of(e, variable_in(entry))
                                             : (clause_id)table_find(&m->unit_ids, name)->value;
  proof_fixed(e->proof, literal, unit);
  return literal;
}

void names_copy(context *c, name_map *m) {
  COPY(c, m->dense);
  table_copy(c, &m->sparse);
  table_copy(c, &m->unit_ids);
}

// The checker holds models against the encodings too.
static bool keeps_entry(const engine *e, var v) {
  return is_users(e, v) || (e->proof && is_auxiliary(e, v));
}

// Gives the entry of such a variable when it goes.
static uint32_t retire(engine *e, name_map *m, var v) {
  if (is_eliminated(e, v)) return RETIRED_FREE;
  const uint32_t entry = e->values[positive(v)] > 0 ? RETIRED_TRUE : RETIRED_FALSE;
  if (!e->proof) return entry;
  table_insert(e->context, &m->unit_ids, e->names[v], (uint64_t)unit_id_of(e, v));
  if (is_users(e, v)) proof_put_away(e->proof, retired_literal(e->names[v], entry));
  return entry;
}

void names_renumber(engine *e, name_map *m, const renumbering *plan) {
  for (var v = 0; v < plan->before; v++) {
    if (plan->map[v] == v || (is_invented(e, v) && entry_of(m, e->names[v]) == UNSEEN)) continue;
    tick(e, 1);
    if (plan->map[v] == NO_VAR && !keeps_entry(e, v)) {
      table_remove(&m->sparse, table_find(&m->sparse, e->names[v]));
      continue;
    }
    const uint32_t entry = plan->map[v] == NO_VAR ? retire(e, m, v) : FIRST_VARIABLE + plan->map[v];
    set_entry(e->context, m, e->names[v], entry);
  }
}
