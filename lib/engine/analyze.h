// Conflict analysis: the rules Conflict, Skip, Resolve and Jump.
#ifndef PAWL_ENGINE_ANALYZE_H
#define PAWL_ENGINE_ANALYZE_H

#include "engine/engine.h"

// Bits of assignment.mark.
enum {
  SEEN = 1,     // Analysis has met the variable.
  IMPLIED = 2,  // Its literal is false whenever the learned clause is.
  NEEDED = 4,   // Minimisation could not show that.
  IN_BLOCK = 8, // Shrinking has met it on the level at hand.
  IN_LEMMA = 16 // Its literal is in the final clause.
};

// How often clauses of each glue have served in analysis.
enum { USAGE_GLUES = 64 };
typedef struct {
  uint64_t by_glue[USAGE_GLUES];
} glue_usage;

typedef enum {
  REFUTED,  // The conflict is at the root.
  ASSERTED, // The conflict, or a reason strengthened on the way, was unit on a lower level.
  LEARNED   // e->lemma is a new clause, justified and waiting for `jump`.
} analysis;

// Analyses a conflict of the search, and leaves the variables it met in e->analyzed.
analysis analyze(engine *e, handle conflict, glue_usage *usage);

// The levels in e->lemma, less one.
static inline uint32_t lemma_glue(const engine *e) { return (uint32_t)e->levels.size; }

// Adds to e->analyzed the variables in the reasons of the lemma's literals, unless they are more
// than `limit` in all.
bool analyze_reason_side(engine *e, size_t limit);

// Backjumps, learns e->lemma and assigns its first literal. Gives the clause, unless a unit.
handle jump(engine *e);

// Puts in e->lemma the decisions that lead to the false literals of `conflict`, negated.
void analyze_to_decisions(engine *e, lit_span conflict);

// For this folder: minimises and shrinks e->lemma, and sorts it by falling level. The variables
// in e->touched keep their marks.
void minimize_lemma(engine *e);

// Every decision is an assumption, and this one is false. Leaves the negated core in e->lemma.
void analyze_core(engine *e, lit failed);

#endif
