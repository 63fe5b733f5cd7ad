// Finds the clauses that define a variable as an AND, if-then-else or XOR of others. An equivalence
// is an AND with one input.
#ifndef PAWL_SIMPLIFY_GATES_H
#define PAWL_SIMPLIFY_GATES_H

#include "simplify/techniques.h"

// The irredundant clauses of one variable that are not true at the root, by its sign.
typedef struct {
  engine *engine;
  var pivot;
  handle_vector sides[2];
  u32_vector gate[2]; // The gate just found: indices into `sides`.
  u64_vector matches; // Scratch.
} neighbourhood;

// In dense mode. Deletes the long clauses that are true.
void gather(neighbourhood *n, var pivot);
void neighbourhood_release(neighbourhood *n);

// Calls `found` with each gate, for as long as it gives true. Gives whether it was told to stop.
// Whatever the other variables are, the gate's clauses allow the pivot exactly one value.
bool find_gates(neighbourhood *n, bool (*found)(void *data), void *data);

#endif
