// The naive reference solver: the rules of rules.h under the reasonable strategy. It is the oracle
// of the API tester. Every change to its state goes through a rule.
#ifndef PAWL_TEST_CALCULUS_REFERENCE_H
#define PAWL_TEST_CALCULUS_REFERENCE_H

#include "state.h"

// Adds any clause, by Add_Nonconflict or Add_Conflict.
void reference_add(cdcl_state *s, lit_set c);

// Whether N has a model in which the assumptions hold. If so, M is one; it may be partial.
bool reference_solve(cdcl_state *s, lit_set assumptions);

// Whether every model of the clauses in that place satisfies c. M and D play no part.
bool cdcl_entails(const cdcl_state *s, cdcl_place place, lit_set c);

#endif
