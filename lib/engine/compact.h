// Renumbers the variables, so that the active ones are dense and the fixed ones take no room.
#ifndef PAWL_ENGINE_COMPACT_H
#define PAWL_ENGINE_COMPACT_H

#include "engine/engine.h"

// Active variables come first, in their old order. Behind them stay the eliminated ones, and the
// fixed ones that are assumed or observed or that an eliminated clause mentions.
typedef struct {
  var *map; // From old to new; NO_VAR for a variable that goes.
  uint32_t before, after;
} renumbering;

// The root must be clean. Everyone who keeps variables applies the plan; `compact` comes last.
renumbering plan_compaction(engine *e);

// Moves the elements of an array that has one for each variable.
void renumber_array(engine *e, const renumbering *plan, void *array, size_t element_size);

static inline lit renumbered(const renumbering *plan, lit l) {
  return make_lit(plan->map[var_of(l)], is_negative(l));
}

// Renumbers the engine and frees the plan.
void compact(engine *e, renumbering *plan);

// Gives a fixed variable that compaction removed a number again. The id is of its unit clause.
var revive(engine *e, uint32_t name, bool value, clause_id id);

#endif
