// Makes cores smaller, since a small core gives a small totalizer and mostly a higher weight.
#ifndef PAWL_OPTIMIZE_SHRINK_H
#define PAWL_OPTIMIZE_SHRINK_H

#include "optimize/objective.h"

typedef struct {
  u32_vector places;    // Of its terms.
  lemma_place lemma;    // That they cannot all be had.
  size_t open;          // So many of them, from the first, are still to be tried.
  uint32_t undecided;   // The tries that have run out of conflicts.
  bool is_minimal;      // For each of them, there is a model with all the others.
  u32_vector lits;      // Those of one try.
  u64_vector ranks;     // The places by weight.
  int64_t start, ticks; // When the search for cores began, and what shrinking has taken since.
  int64_t last_offer;   // In ticks: of a model that a try has found.
} term_core;

// For a core whose places have just been filled in.
void begin_shrinking(task *t, const term *terms, term_core *core);
// Makes one try, so that other methods can have their turns in between. Gives whether it is done.
bool shrink_core(objective *o, const term *terms, term_core *core);

void copy_core(context *c, term_core *core);
void release_core(context *c, term_core *core);

#endif
