// Chooses which method works on an objective next.
#ifndef PAWL_OPTIMIZE_MINIMIZE_H
#define PAWL_OPTIMIZE_MINIMIZE_H

#include "optimize/bound.h"
#include "optimize/cores.h"
#include "optimize/greedy.h"

// The methods that take turns with the cores, in the order of their turns.
typedef enum { LOCAL_SEARCH, GREEDY_SEARCH, BRANCH_AND_BOUND, SIDE_METHODS } side_method;

typedef struct {
  int64_t percent; // Of the ticks on cores.
  int64_t credit;  // The ticks that it may still use. It is negative after a turn that ran over.
} allowance;

// One that is stopped goes on in the next call.
typedef struct {
  bool is_open;
  side_method method;
  uint64_t upper, gap; // When it began.
  int64_t credit;      // When it began.
  pruning_record record;
} side_turn;

// A zeroed one has not begun.
typedef struct {
  bool has_begun;
  core_search cores;
  greedy_search greedy;
  allowance allowances[SIDE_METHODS];
  side_turn turn;
  int64_t interval;         // In conflicts on cores, from the last grant to the next.
  int64_t conflicts, ticks; // On cores, since the last grant.
  int64_t earlier_ticks;    // On cores, before it.
  uint64_t lower_at_grant;  // The lower bound at the last grant.
  uint64_t local_best;      // The cost of the last model that local search has found...
  int64_t local_best_at;    // ...and `earlier_ticks` at that time.
  bool are_cores_stalled;   // Between the last two grants.
} minimizer;

// Goes on from a first model until the best one is optimal or the task is stopped. After a stop it
// may be called again.
void minimize(minimizer *m, objective *o);

// Gives a bitwise copy its own arrays, and the copy of its objective.
void copy_minimizer(minimizer *m, objective *o);
void release_minimizer(context *c, minimizer *m);

#endif
