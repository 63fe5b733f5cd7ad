// Passes over all the clause lists. They run on level 0.
#ifndef PAWL_ENGINE_LISTS_H
#define PAWL_ENGINE_LISTS_H

#include "engine/engine.h"

// Deletes the clauses that are true at the root and the literals that are false there. Propagation
// must be at its fixpoint. Not for dense mode.
void clean_root(engine *e);

// Collects the garbage and lays the lists out afresh, in the order of the literals, with watches or
// in dense mode. Clauses with eliminated variables go. The root must then be propagated again.
void rebuild_lists(engine *e, bool dense);

// Rebuilds the lists unless they already are of that kind, or the formula is refuted.
void need_lists(engine *e, bool dense);

// Makes the lists bare: they keep only the binary clauses.
void drop_long_lists(engine *e);

// In dense mode: the references of the irredundant long clauses with l, garbage among them.
static inline lit_span occurrences_of(const engine *e, lit l) {
  return (lit_span){front_of(&e->watches, l), e->watches.lists[l].front};
}

// In dense mode: drops from the literal's lists the garbage, and the binary clauses that went with
// an eliminated variable. Gives how many clauses are left.
uint32_t flush_occurrences(engine *e, lit l);

// In dense mode: propagates the root over the irredundant clauses. False if that refutes them.
bool propagate_dense(engine *e);

// Deletes in one pass the binary clauses that pass a symmetric test. The others must imply them.
typedef bool (*binary_test)(void *data, lit a, lit b);
void delete_binaries(engine *e, binary_test test, void *data);
void delete_duplicate_binaries(engine *e);

#endif
