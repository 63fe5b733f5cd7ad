// A sum to minimise, and the bounds on it that cores and branch and bound share.
#ifndef PAWL_OPTIMIZE_OBJECTIVE_H
#define PAWL_OPTIMIZE_OBJECTIVE_H

#include "optimize/task.h"

// Costs its weight unless the literal is true.
typedef struct {
  uint64_t weight;
  lit wanted;
  uint32_t sum, bound; // If the bound is not 0, the literal is that output of that totalizer.
} term;

typedef VECTOR(term) term_vector;

typedef struct objective {
  task *task;
  term_vector terms; // Over different variables.
  uint64_t offset;
  // The cost of the best model so far. No cheaper one costs less than `lower`, which may be higher.
  uint64_t upper, lower;
  // The rule Improve: the trail is a model, which costs at most what the terms say. If that is
  // less than `upper`, it is the best now.
  void (*offer)(struct objective *o);
} objective;

static inline bool is_settled(const objective *o) { return o->lower >= o->upper; }

// Heaviest first, and else in the present order. Terms that weigh nothing go.
void sort_terms(context *c, term_vector *terms);

// What the terms say that the model on the trail costs.
uint64_t cost_of_terms(const objective *o);

// Goes on from a first model until the best one is optimal or the task is stopped.
void minimize(objective *o);

// ---- The two methods ----

// OCDCL, for about so many ticks. `refined` may be terms that cost at most a model's cost less
// o->lower.
void branch_and_bound(objective *o, const term_vector *refined, int64_t ticks);

void minimize_by_cores(objective *o);

#endif
