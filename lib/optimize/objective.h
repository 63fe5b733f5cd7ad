// A sum to minimise, and the bounds on it that all methods share.
#ifndef PAWL_OPTIMIZE_OBJECTIVE_H
#define PAWL_OPTIMIZE_OBJECTIVE_H

#include "optimize/certificate.h"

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

  // Pairs of a literal of a soft clause and the wanted literal that implies that clause. Once there
  // is a literal `tight`, it makes the former imply the latter.
  u32_vector supports;
  lit tight;             // Or 0, since it comes after the guard.
  var first_scaffolding; // The private variables from here on are the methods' own.
  double reach;          // The widest gap that the lookahead tries to close, or 0 at first.
  int64_t last_return;   // In ticks: to the phases of the best model.
} objective;

static inline bool is_settled(const objective *o) { return o->lower >= o->upper; }

static inline bool is_scaffolding(const objective *o, var v) {
  return v >= o->first_scaffolding && is_selector(o->task->engine, v);
}

// Heaviest first, and else in the present order. Terms that weigh nothing go.
void sort_terms(context *c, term_vector *terms);

// What the terms say that the model on the trail costs.
uint64_t cost_of_terms(const objective *o);

// Suggests the best model's values as phases, unless that was done only just now.
void return_to_best(objective *o);

// Gives a bitwise copy its own arrays, and the copy of its task.
void copy_objective(objective *o, task *t);
void release_objective(objective *o);

#endif
