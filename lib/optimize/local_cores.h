// A lower bound on what the terms that the trail leaves open must still cost.
#ifndef PAWL_OPTIMIZE_LOCAL_CORES_H
#define PAWL_OPTIMIZE_LOCAL_CORES_H

#include "optimize/objective.h"

typedef struct {
  uint64_t weight, used; // The latter is what the cores have taken of it.
} term_weight;

// The clause that proves a core, and the weight that the core has taken.
typedef struct {
  clause_id id;
  uint64_t weight;
} core_lemma;

typedef struct {
  task *task;
  engine *engine;
  VECTOR(term_weight) weights; // By wanted literal.
  u32_vector order;            // The wanted literals, in the order in which they are tried.
  u32_vector members;          // Those of the cores, without repeats.
  u32_vector reason;           // The false literals of the trail on which the cores rest.
  u32_vector places;           // By level above the trail's own: where its decision is in `order`.
  u32_vector core, seen;
  i8_vector marks;
  uint32_t base;             // The trail's own level.
  VECTOR(core_lemma) lemmas; // While the task is proving, each core adds one.
} local_cores;

// Only the terms that are open now will take part in cores.
void init_local_cores(local_cores *l, task *t, const term_vector *terms);
void release_local_cores(local_cores *l);

// At a fixpoint of propagation: looks for cores until their weights reach the goal, and gives the
// sum. While the reason is false, the open terms cost at least that sum and their unused weights.
uint64_t find_local_cores(local_cores *l, uint64_t goal);

// The next axiom rests on so many lemmas, from this one on.
void cite_local_cores(const local_cores *l, uint32_t first, uint32_t count);
// Deletes all lemmas but the first so many.
void keep_local_lemmas(local_cores *l, uint32_t count);

static inline uint64_t unused_weight(const local_cores *l, lit wanted) {
  return l->weights.at[wanted].weight - l->weights.at[wanted].used;
}

#endif
