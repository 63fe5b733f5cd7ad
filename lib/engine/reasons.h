// Why a clause follows from others. Every function that derives a clause takes its reasons as an
// argument, and the functions here are the only way to get them.
//
// With no proof each returns at once. With one it counts no ticks and moves no literal, so the
// search is the same.
#ifndef PAWL_ENGINE_REASONS_H
#define PAWL_ENGINE_REASONS_H

#include "engine/types.h"
#include "proof/proof.h"

// Reasons serve one step, and only the newest are valid. The trail may be undone in between.
typedef struct {
  uint64_t serial;
} reasons;

typedef struct {
  uint64_t serial;       // Of the reasons that are valid now.
  i64_vector hints;      // Their clauses, in the order in which a checker uses them.
  i8_vector marks;       // The literals that the checker has made false by then...
  u32_vector false_lits; // ...and a list of those.
  u32_vector stack;
  u64_vector positions;
} justifier;

// By the implication graph: walking back from `conflict` along the reasons on the trail, every path
// ends at the root or at a variable of `lits`.
reasons reasons_on_trail(engine *e, lit_span lits, handle conflict);

// By unit propagation over a few clauses and the root literals, once `lits` are false. It is
// fastest if the clauses come in the order in which they propagate.
reasons reasons_among(engine *e, lit_span lits, const handle *clauses, size_t count);

// For `lits`, which with `decided` make up the clause `whole`: deciding that literal, with the
// others false, has led to the conflict.
reasons reasons_by_cases(engine *e, lit_span lits, handle whole, lit decided, handle conflict);

// Why some literals are false once a clause is. The walk back from them ends at the root and at the
// clause. It also ends at each decision and each literal on `level` or below, and those join the
// clause. There must be a proof, and a theory must have explained the literals on the way.
reasons reasons_back_to(engine *e, uint32_t level, lit_span falsified, u32_vector *clause_);

// For a technique that knows the ids of the clauses (see log.h): begin, add each in the order in
// which it propagates, and use what the beginning gave.
reasons begin_reasons(engine *e);
void add_reason(engine *e, clause_id id);

// Uses the reasons up. The hints are valid until the next reasons are made.
proof_hints take_hints(engine *e, reasons why);

// ---- For this folder ----

// As reasons_on_trail but much faster, for a caller that knows the variables on the paths. None of
// their reasons may have a root literal.
reasons reasons_of_variables(engine *e, var_span resolved, handle conflict);

// Why the decisions imply every literal above the root.
reasons reasons_of_levels(engine *e);

void justifier_copy(context *c, justifier *j);
void justifier_renumber(engine *e);

#endif
