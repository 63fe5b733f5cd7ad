// Some LRAT checkers do not take a clause for a unit if its open literal is there twice. So the
// proof begins by deriving a clean copy of each input clause that repeats a literal. The copies get
// the ids right after the inputs, and the solver's derived clauses move up to make room.
#ifndef PAWL_PROOF_COPIES_H
#define PAWL_PROOF_COPIES_H

#include "base/table.h"
#include "base/vector.h"
#include "proof/proof.h"

// A zeroed one has seen no input.
typedef struct {
  clause_id inputs; // The last input's id.
  table ranks;      // From an input's id to the rank of its copy, from 1.
  i64_vector steps; // For each copy: the input's id, the number of literals, and the literals.
  u64_vector sorted;
} clause_copies;

void copies_note_input(context *c, clause_copies *copies, clause_id id, const int32_t *lits,
                       size_t size);

static inline bool copies_exist(const clause_copies *copies) { return copies->ranks.size; }

// The id in the written proof for the solver's id, which may be negated.
clause_id copies_renumber(const clause_copies *copies, clause_id id);

#endif
