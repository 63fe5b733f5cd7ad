// Chooses the variable to split on.
#ifndef PAWL_PARALLEL_LOOKAHEAD_H
#define PAWL_PARALLEL_LOOKAHEAD_H

#include "optimize/task.h"

typedef struct {
  task *task;
  float *weights;        // By literal: how much making it true tightens the clauses.
  uint32_t weighed;      // So many literals have a weight; a propagator may bring more.
  u64_vector candidates; // The user's variables, the most promising first.
  u32_vector cube;
} lookahead;

typedef struct {
  lit literal;     // NO_LIT if the cube is refuted, has a model, or the task is stopped.
  double gains[2]; // What the literal, and its negation, do to the formula.
} branching;

void begin_lookahead(lookahead *a, task *t);
void end_lookahead(lookahead *a);

// Looks ahead under a->cube.
branching choose_branching(lookahead *a);

#endif
