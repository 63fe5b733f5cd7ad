// The writer of DRAT and LRAT, which refute one formula. Text or binary is the output's choice.
#ifndef PAWL_PROOF_REFUTATION_H
#define PAWL_PROOF_REFUTATION_H

#include "base/vector.h"
#include "proof/copies.h"
#include "proof/output.h"
#include "proof/proof.h"

typedef struct {
  output *output;
  bool hinted;        // LRAT, not DRAT.
  bool started;       // A clause has been written.
  bool ended;         // The empty clause has been written, or the solve is over.
  int64_t variables;  // The user's largest.
  int64_t invented;   // How many variables have been invented.
  clause_id last_id;  // Of the latest clause, as written.
  i64_vector deleted; // LRAT: deletions that wait to share a step.
  i64_vector renamed; // The literals or hints of the step at hand.
  clause_copies copies;
} refutation;

void refutation_input(refutation *r, clause_id id, const int32_t *lits, size_t size);
// All inputs are in.
void refutation_begin(refutation *r);
void refutation_add(refutation *r, proof_clause clause, proof_hints hints);
void refutation_delete(refutation *r, proof_clause clause);
// Nothing is written after this: later clauses are no part of the formula that was solved.
void refutation_end(refutation *r);

bool refutation_allows_invention(const refutation *r);

#endif
