// Rules for the steps of a real solver that the thesis does not have. docs/calculus.md says why
// each is sound.
//
// M stays ordered by level, even where the engine's trail is not. So Conflict, Skip and Resolve
// need no wider form.
#ifndef PAWL_TEST_CALCULUS_WIDER_H
#define PAWL_TEST_CALCULUS_WIDER_H

#include "state.h"

// Decide, on a variable that need not occur in N: an assumption, or one whose clauses are gone.
refusal rule_decide_any(cdcl_state *s, int32_t lit);

// Propagate, on the level of the rest of the reason, which may be below the current one.
refusal rule_propagate_below(cdcl_state *s, int32_t lit, lit_set reason, int level);

// Restart, down to any level and from any M.
refusal rule_backtrack(cdcl_state *s, int level);

// Jump, with any false entailed clause in place of a part of D, and keeping any number of levels
// between that of the clause and the current one.
refusal rule_jump_wide(cdcl_state *s, int32_t lit, lit_set learned, int kept_level);

// Ends an analysis early by storing D, without literals that are false on level 0.
refusal rule_store_conflict(cdcl_state *s, lit_set c, cdcl_place place);

// Adds a clause to N whatever its value, and leaves it to the other rules to make M fit.
refusal rule_add_lazily(cdcl_state *s, lit_set c);

// A theory's propagation, and later its reason, which is in T and was false before the literal.
refusal rule_imply_lazily(cdcl_state *s, int32_t lit);
refusal rule_explain(cdcl_state *s, int32_t lit, lit_set reason);

// Whether the state bears out an answer under assumptions. They change nothing.
refusal rule_answer_sat(const cdcl_state *s, lit_set assumptions);
refusal rule_answer_unsat(const cdcl_state *s, lit_set assumptions, lit_set core);

#endif
