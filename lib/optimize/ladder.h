// Proves the rewriting of a group of terms that exclude each other, as a series of cores of two.
// The first literal of each says that one of the terms so far is true, and the second is the next
// term. Where the solver has no variable for the former, only the proof has one.
#ifndef PAWL_OPTIMIZE_LADDER_H
#define PAWL_OPTIMIZE_LADDER_H

#include "optimize/certificate.h"

// Where a probe's lost terms and its hints end. They begin where those of the one before end.
typedef struct {
  size_t lost, hints;
} probe_end;

// All but its task start as zero, and stay so unless the task is proving.
typedef struct {
  task *task;
  table probe_of; // From a probed literal, plus 1, to its place in `probes`.
  VECTOR(probe_end) probes;
  u32_vector lost;
  i64_vector probe_hints; // Those of one probe lead from its literal to the loss of its terms.

  u32_vector terms;      // The literals of the group so far.
  int64_t any;           // The proof's literal that implies that one of them is true...
  checker_leaves leaves; // ...unless these are of a core that has not yet been given a name.
  i64_vector rungs;      // The clauses that define each such literal by the one before.
  i64_vector hints;
} ladder;

// While a term's literal is decided: the former for each term that this makes false, and then the
// latter.
void note_lost_term(ladder *l, lit wanted);
void note_probe(ladder *l, lit decided);

// Adds a term to the group, in the order of falling weight.
void climb_ladder(ladder *l, lit wanted, uint64_t weight);
// Gives a new literal that implies that one of the terms so far is true. The next axiom may say so.
lit name_ladder(ladder *l);
// Ends a group.
void leave_ladder(ladder *l);

void release_ladder(ladder *l);

#endif
