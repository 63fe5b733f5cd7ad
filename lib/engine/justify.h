// Antecedents for proofs. A step is justified first, which fills e->hints, and then made by a
// function of clauses.h, which uses them up. With no proof all of this returns at once; with one it
// counts no ticks and moves no literal, so the search is the same.
#ifndef PAWL_ENGINE_JUSTIFY_H
#define PAWL_ENGINE_JUSTIFY_H

#include "engine/engine.h"

// Justifies `lits` by the implication graph: walking back from `conflict` along the reasons, every
// path ends at the root or at a variable of `lits`.
void justify_by_trail(engine *e, lit_span lits, handle conflict);

// The same, much faster, for a caller that knows the variables on those paths, if no root literal
// is.
void justify_by_reasons(engine *e, const var *resolved, size_t count, handle conflict);

// Justifies `lits`, which with `decided` make up the clause `whole`, by the conflict that deciding
// that literal has led to.
void justify_by_cases(engine *e, lit_span lits, handle whole, lit decided, handle conflict);

// Justifies `lits` by unit propagation over a few clauses and the root literals. It is fastest if
// they come in the order in which they propagate.
void justify_by_clauses(engine *e, lit_span lits, const handle *clauses, size_t count);

// Justifies every literal above the root by the decisions.
void justify_levels(engine *e);

// ---- For this folder ----

clause_id id_of(const engine *e, handle h);
void set_id(engine *e, handle h, clause_id id);
// Gives the id of a clause that is about to go.
clause_id take_id(engine *e, handle h);

// In the proof's numbering; valid until the next call.
proof_clause exported(engine *e, clause_id id, lit_span lits);
proof_hints take_hints(engine *e);

// Writes a justified clause to the proof. Gives its id, or 0 if there is no proof.
clause_id log_derived(engine *e, lit_span lits);
void log_deleted(engine *e, clause_id id, lit_span lits);

#endif
