// The two ways to decide whether the literal `bad` can become true.
#ifndef PAWL_MC_ENGINES_H
#define PAWL_MC_ENGINES_H

#include "evidence.h"

// A shortest counterexample of at most `depth` transitions, or UNKNOWN.
evidence bmc_check(const circuit *c, int bad, int depth);

// A counterexample or an invariant.
evidence ic3_check(const circuit *c, int bad);

#endif
