// A seeded propagator that holds clauses back, and gives them away in every manner that the API
// allows. It aborts if the notices break a promise.
#ifndef PAWL_TEST_SUPPORT_HOLDER_H
#define PAWL_TEST_SUPPORT_HOLDER_H

#include "base/table.h"
#include "formula.h"

typedef struct {
  test_formula held; // Its stream has the clauses, and it gives the random numbers.
  pawl_solver *solver;
  int32_t eagerness; // In percent: how often `propagate` acts on a clause.
  table observed;
  table reasons;    // By literal: where its clause starts.
  i32_vector stack; // The noticed literals, with a zero before each level.
  table noticed;    // By variable: its literal on the stack.
} holder;

void holder_init(holder *h, uint64_t seed);
void holder_release(holder *h);

// Connects it to a solver, also anew. Gives the status of pawl_set_propagator.
pawl_status holder_connect(holder *h, pawl_solver *solver);

// Between solves. It may observe the variables now, later or never.
void holder_add(holder *h, const int32_t *literals, size_t count);

#endif
