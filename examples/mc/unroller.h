// An IPASIR solver that speaks in a circuit's literals, each at some step in time.
//
// A node is encoded when it is first mentioned, with all that it depends on, so the solver holds
// only the part of the circuit that it has been asked about.
#ifndef PAWL_MC_UNROLLER_H
#define PAWL_MC_UNROLLER_H

#include "circuit.h"
#include <stdint.h>

typedef struct unroller unroller;

// At step 0 the latches have their reset values if `from_reset`, and any values otherwise.
unroller *unroller_new(const circuit *c, bool from_reset);

// Does nothing on NULL.
void unroller_delete(unroller *u);

// These two hold for good.
void unroller_require(unroller *u, ints cube, int step);
void unroller_exclude(unroller *u, ints cube, int step);

// These hold for the next solve. It may have several calls of unroller_exclude_once, which build
// one cube: at least one of all their literals is false.
void unroller_assume(unroller *u, int literal, int step);
void unroller_exclude_once(unroller *u, ints cube, int step);

// Whether there is a model.
bool unroller_solve(unroller *u);

// After a model: appends to `cube` each positive literal, or its negation, whichever is true. Those
// that have not been encoded, and so do not matter, are left out.
void unroller_read(const unroller *u, ints literals, int step, ints *cube);

// After no model: whether the answer rests on this assumption.
bool unroller_needed(const unroller *u, int literal, int step);

// How many solves have excluded a cube once. Each has used up a variable.
int unroller_spent(const unroller *u);

// Sums over all unrollers.
typedef struct {
  int64_t solvers, satisfiable, unsatisfiable;
} solve_counts;
extern solve_counts unroller_counts;

#endif
