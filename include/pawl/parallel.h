// What it takes to work on one formula with many solvers: clause sharing, and splitting into cubes.
// For threads within one solver there is the option `threads`. docs/parallel.md has examples.
#ifndef PAWL_PARALLEL_H
#define PAWL_PARALLEL_H

#include "../pawl.h"

#ifdef __cplusplus
extern "C" {
#endif

// Shared clauses are over your variables, and follow from your clauses outside all frames. So any
// two solvers that were given the same clauses may share, whatever they have simplified and assume.
// The glue of a clause is the number of decision levels in it when it was learned; less is better.
//
// Either function may be NULL. They are called during a solve, under the rules of pawl_callbacks.
typedef struct pawl_sharing {
  size_t size; // sizeof(pawl_sharing)
  void *data;
  // Given each new unit, learned or shortened clause that is within both limits.
  void (*export_clause)(void *data, const int32_t *literals, size_t count, uint32_t glue);
  // Asked every few conflicts, again and again until it gives 0. Else it gives the size of a clause
  // that your clauses imply, sets *literals to an array that lasts until the next callback, and may
  // lower *glue. The solver passes over a clause that is not within the limits or has a variable
  // that it has eliminated or never seen. A number that is no literal is a lasting error.
  size_t (*import_clause)(void *data, const int32_t **literals, uint32_t *glue);
  size_t max_length;
  uint32_t max_glue;
} pawl_sharing;

// Replaces the table by a copy of this one; NULL removes it. A clone has none. No proof could
// justify an imported clause, so `import_clause` is refused with a proof file or `certify`.
PAWL_API pawl_status pawl_set_sharing(pawl_solver *solver, const pawl_sharing *sharing);

// Splits the problem under the assumptions into at most `max_cubes` cubes, which is at least 1, by
// lookahead. Sets *cubes to `length` numbers: the cubes without the assumptions, each closed by a
// zero. The array lasts until the next solve.
//
// The cubes are the leaves of a decision tree, from left to right: every assignment satisfies
// exactly one. There are fewer than asked if propagation refutes or satisfies them all; there may
// be just the empty cube. The call is one solve as far as budgets, callbacks and frames go, and
// leaves no model or core. It gives PAWL_OK, or PAWL_UNKNOWN with the cubes so far if it was
// stopped. Refused while a proof file is written.
PAWL_API pawl_status pawl_split(pawl_solver *solver, const int32_t *assumptions, size_t count,
                                size_t max_cubes, const int32_t **cubes, size_t *length);

#ifdef __cplusplus
}
#endif

#endif
