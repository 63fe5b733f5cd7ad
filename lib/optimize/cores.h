// Core-guided search, one step at a time.
#ifndef PAWL_OPTIMIZE_CORES_H
#define PAWL_OPTIMIZE_CORES_H

#include "optimize/shrink.h"
#include "optimize/totalizer.h"

// A term that is still to be made: an output of a totalizer.
typedef struct {
  uint64_t weight;
  uint32_t sum, bound;
  bool is_loose; // The bound may be a core by itself.
} promise;

// A zeroed one has not begun.
typedef struct {
  objective *objective;
  task *task;
  term_vector terms;  // They cost at most a model's cost less the lower bound.
  uint64_t threshold; // Lighter terms are not assumed.
  size_t hardened;    // Terms, since the last look for groups that exclude each other.
  int64_t easy_cores; // How many of the last searches in a row propagation has refuted.
  totalizers sums;
  VECTOR(promise) promises;
  int64_t promises_due;       // In conflicts.
  u32_vector assumed, places; // The literals, and where their terms are.
  u32_vector found;           // Cores that wait: places in `assumed`, then END_OF_CORE and a lemma.
  size_t next_found;
  term_core core; // The one being shrunk, if it has any places.
} core_search;

// Takes up a core that has been found, or else searches for at most so many conflicts.
void step_by_cores(core_search *s, objective *o, int64_t conflicts);

// Gives a bitwise copy its own arrays, and the copy of its objective.
void copy_core_search(core_search *s, objective *o);
void release_core_search(context *c, core_search *s);

#endif
