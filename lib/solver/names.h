// From the user's variables to the engine's. An array serves the numbers that are dense enough, and
// a hash table the rest, so memory follows how many variables there are and not how large.
#ifndef PAWL_SOLVER_NAMES_H
#define PAWL_SOLVER_NAMES_H

#include "engine/compact.h"

// An entry is one of these, or FIRST_VARIABLE plus the engine's variable.
enum { UNSEEN, RETIRED_FALSE, RETIRED_TRUE, FIRST_VARIABLE };

typedef struct {
  u32_vector dense; // Has every name below its size.
  table sparse;
  table unit_ids; // Of retired variables, if there is a proof.
  size_t seen;
} name_map;

static inline uint32_t name_in(int32_t literal) {
  return literal < 0 ? -(uint32_t)literal : (uint32_t)literal;
}

static inline uint32_t entry_of(const name_map *m, uint32_t name) {
  if (LIKELY(name < m->dense.size)) return m->dense.at[name];
  const table_slot *slot = table_find(&m->sparse, name);
  return slot ? (uint32_t)slot->value : UNSEEN;
}

// Makes an engine variable for a name that is unseen or retired.
var import_name(engine *e, name_map *m, uint32_t name);

static inline lit import_literal(engine *e, name_map *m, int32_t literal) {
  const uint32_t name = name_in(literal), entry = entry_of(m, name);
  const var v = LIKELY(entry >= FIRST_VARIABLE) ? entry - FIRST_VARIABLE : import_name(e, m, name);
  return make_lit(v, literal < 0);
}

// Of a variable that compaction drops, only the value stays.
void renumber_names(engine *e, name_map *m, const renumbering *plan);

#endif
