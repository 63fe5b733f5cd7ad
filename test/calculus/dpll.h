// The DPLL calculus of thesis section 3.2.1, over the state's M and N.
#ifndef PAWL_TEST_CALCULUS_DPLL_H
#define PAWL_TEST_CALCULUS_DPLL_H

#include "state.h"

// Its Propagate and Decide are those of rules.h with U empty. Backtrack flips the last decision.
refusal rule_dpll_backtrack(cdcl_state *s, lit_set conflict);

// Runs the three rules to a conclusive state. True if M is then a model of N.
bool dpll_solve(cdcl_state *s);

#endif
