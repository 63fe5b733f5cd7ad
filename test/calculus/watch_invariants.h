// The invariants of two watched literals (thesis section 6.8), read off the real engine.
#ifndef PAWL_TEST_CALCULUS_WATCH_INVARIANTS_H
#define PAWL_TEST_CALCULUS_WATCH_INVARIANTS_H

#include "engine/engine.h"

typedef enum {
  WATCH_STRUCTURE, // Each clause is in the lists of its two watched literals, and in no others.
  WATCH_WEAK,      // And a false watch is covered by a true literal, or will be visited again.
  WATCH_LITERAL    // And all that the thesis states, for the trail up to each level.
} watch_strictness;

// NULL, or the invariant that does not hold; then `culprit` is the clause, if one is to blame.
// Propagation must have ended with no conflict.
const char *watch_violation(const engine *e, watch_strictness strictness, handle *culprit);

#endif
