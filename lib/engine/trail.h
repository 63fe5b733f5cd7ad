// The rules that move the trail: Decide, Propagate and backtracking.
#ifndef PAWL_ENGINE_TRAIL_H
#define PAWL_ENGINE_TRAIL_H

#include "engine/engine.h"

// Opens a level with an unassigned literal.
void decide(engine *e, lit decision);

// Propagate for one clause: all its literals but the unassigned `implied` are false.
void imply(engine *e, lit implied, handle reason);

// Makes an unassigned literal true at the root, on the strength of the unit clause with this id.
void fix(engine *e, lit unit, clause_id id);

// Propagates to a fixpoint. Gives a false clause, or NO_CLAUSE.
handle propagate(engine *e);

// The same, without using one long clause.
handle propagate_without(engine *e, clause_ref ignored);

// Propagates on level 0, where a conflict refutes the formula. False if it is inconsistent.
bool propagate_root(engine *e);

// Unassigns every literal above the level. Does nothing if there is none.
void backtrack(engine *e, uint32_t level);

// Undoes level `above`, and the levels down to `goal` too unless they are many: the caller is about
// to assign a literal on level `goal`, which chronological backtracking can do in any case.
void backjump(engine *e, uint32_t above, uint32_t goal);

// For this folder: puts a literal on the trail.
static inline void assign(engine *e, lit l, uint32_t level, reason_kind kind, uint32_t reason) {
  assert(!e->values[l] && !e->flags[var_of(l)].eliminated);
  const uint32_t position = e->assigned++;
  e->vars[var_of(l)] = (assignment){level, position, reason, (uint16_t)kind, 0};
  e->trail[position] = l;
  int8_t *values = e->values;
  values[l] = 1;
  values[negate(l)] = -1;
}

#endif
