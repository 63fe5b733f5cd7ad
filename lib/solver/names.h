// From the user's variables, and the selectors, to the engine's. An array serves the numbers that
// are dense enough, and a hash table the rest, so memory follows how many variables there are and
// not how large.
#ifndef PAWL_SOLVER_NAMES_H
#define PAWL_SOLVER_NAMES_H

#include "engine/engine.h"

// An entry is one of these, or FIRST_VARIABLE plus the engine's variable. A retired variable is one
// that compaction has dropped: it is fixed, or else no clause has it, and then it reads as false.
enum { UNSEEN, RETIRED_FREE, RETIRED_FALSE, RETIRED_TRUE, FIRST_VARIABLE };

static inline bool has_variable(uint32_t entry) { return entry >= FIRST_VARIABLE; }

static inline var variable_in(uint32_t entry) {
  assert(has_variable(entry));
  return entry - FIRST_VARIABLE;
}

typedef struct {
  u32_vector dense; // Has every name below its size.
  table sparse;
  table unit_ids;       // Of retired variables, if there is a proof.
  size_t seen;          // Of the user's variables.
  uint32_t selectors;   // How many have been made; it may wrap around.
  uint32_t auxiliaries; // Likewise.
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

static inline var variable_named(engine *e, name_map *m, uint32_t name) {
  const uint32_t entry = entry_of(m, name);
  return LIKELY(has_variable(entry)) ? variable_in(entry) : import_name(e, m, name);
}

static inline lit import_literal(engine *e, name_map *m, int32_t literal) {
  return make_lit(variable_named(e, m, name_in(literal)), literal < 0);
}

// Makes a selector, and gives its name.
uint32_t new_selector(engine *e, name_map *m);

// The two halves of that, for a variable that needs its name before the engine has it.
uint32_t new_selector_name(name_map *m);
var add_selector(engine *e, name_map *m, uint32_t name);

// Makes a variable for the encoding of a stated constraint.
void new_auxiliary(engine *e, name_map *m);

// Enters the invented variables, which otherwise have no entry, so that threads can share them.
void name_invented(engine *e, name_map *m);

// Appends the user's variables that have been seen, in rising order.
void list_names(context *c, const name_map *m, i32_vector *names);

// The literal over this name that is true at the root, or 0. The checker, if any, confirms it.
int32_t fixed_literal(engine *e, const name_map *m, uint32_t name);

void names_copy(context *c, name_map *m);

// Of a variable that compaction drops, only the value stays. Of a private one nothing does, unless
// the checker may still ask for it.
void names_renumber(engine *e, name_map *m, const renumbering *plan);

#endif
