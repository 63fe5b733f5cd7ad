// Rules that change the clause set. Learn and Subsume follow Fleury and Lammich, "A More Pragmatic
// CDCL for IsaSAT and Targetting LLVM"; the others are for what Pawl does beyond that paper.
#ifndef PAWL_TEST_CALCULUS_INPROCESSING_H
#define PAWL_TEST_CALCULUS_INPROCESSING_H

#include "state.h"

// On level 0: adds an entailed clause to N or U.
refusal rule_learn(cdcl_state *s, lit_set c, cdcl_place place);
// On level 0: drops d from its place, since it contains c. If d is in N, so must c be.
refusal rule_subsume(cdcl_state *s, lit_set c, lit_set d, cdcl_place place);

// Learn, on any level and over any variables. The empty clause becomes D.
refusal rule_derive(cdcl_state *s, lit_set c, cdcl_place place);
// Forget and Subsume, on any level and from any M: drops a clause from U, or one from N that the
// rest of N entails. It must not be the last copy of a reason.
refusal rule_delete(cdcl_state *s, lit_set c, cdcl_place place);
// Moves a clause from U to N.
refusal rule_promote(cdcl_state *s, lit_set c);
// Gives a literal of level 0 its unit clause in N as its reason.
refusal rule_fix(cdcl_state *s, int32_t lit);

// Sets aside clauses of N that mention the variable: all of them, but for any that are true. What
// stays in N must entail their resolvents. Clauses of U with the variable go out of use.
refusal rule_weaken(cdcl_state *s, int32_t variable, const lit_set *clauses, size_t count);
refusal rule_restore(cdcl_state *s, lit_set c);
// Adds to N a clause whose resolvents on `lit` are all entailed. The caller vouches that the
// variable is none of the user's.
refusal rule_define(cdcl_state *s, int32_t lit, lit_set c);

// Whether clauses are set aside for the sake of the literal's variable.
bool cdcl_is_witness(const cdcl_state *s, int32_t lit);
// NULL if every witness may be flipped without harm to N or the assumptions.
refusal reconstruction_obstacle(const cdcl_state *s, lit_set assumptions);

#endif
