// The rules of sections 3.2.2, 3.2.6 and 3.2.7 of Fleury's thesis, one function each.
#ifndef PAWL_TEST_CALCULUS_RULES_H
#define PAWL_TEST_CALCULUS_RULES_H

#include "state.h"

refusal rule_propagate(cdcl_state *s, int32_t lit, lit_set reason);
refusal rule_decide(cdcl_state *s, int32_t lit);
refusal rule_conflict(cdcl_state *s, lit_set c);
refusal rule_restart(cdcl_state *s);
refusal rule_forget(cdcl_state *s, lit_set c);

// Both act on the newest literal of M.
refusal rule_skip(cdcl_state *s);
refusal rule_resolve(cdcl_state *s);

// Learns a part of D, cuts M to `level` and propagates `lit` there.
refusal rule_jump(cdcl_state *s, int32_t lit, lit_set learned, int level);

// These two only adjust the state; the run that follows them in the thesis is up to the caller.
refusal rule_add_nonconflict(cdcl_state *s, lit_set c);
refusal rule_add_conflict(cdcl_state *s, lit_set c);

// The reasonable strategy of section 3.2.3: NULL if neither Propagate nor Conflict applies, so
// that Decide may.
refusal strategy_allows_decision(const cdcl_state *s);

// Applies Propagate until a clause is false, which is returned, or none is unit.
const cdcl_clause *cdcl_propagate_all(cdcl_state *s);

// Ends the process with a message if a rule was refused.
void must(refusal why);

#endif
