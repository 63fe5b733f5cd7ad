#include "optimize/objective.h"
#include "base/sort.h"

static void sort_by_half(context *c, term_vector *terms, unsigned shift) {
  u64_vector ranks = {0};
  term_vector sorted = {0};
  for (uint32_t i = 0; i < terms->size; i++) {
    if (terms->at[i].weight) PUSH(c, ranks, keyed(~(uint32_t)(terms->at[i].weight >> shift), i));
    pulse(c, i);
  }
  sort_by_key(c, &ranks);
  EACH(uint64_t, word, ranks) {
    pulse(c, sorted.size);
    PUSH(c, sorted, terms->at[payload_of(word)]);
  }
  RELEASE(c, ranks);
  RELEASE(c, *terms);
  *terms = sorted;
}

void sort_terms(context *c, term_vector *terms) {
  sort_by_half(c, terms, 0);
  sort_by_half(c, terms, 32);
}

uint64_t cost_of_terms(const objective *o) {
  engine *e = o->task->engine;
  uint64_t cost = o->offset;
  EACH(term, x, o->terms) {
    if (!is_true_now(o->task, x.wanted)) cost += x.weight;
  }
  tick(e, o->terms.size / 4);
  return cost;
}

void minimize(objective *o) {
  o->lower = o->offset;
  if (is_settled(o) || task_stopped(o->task)) return;
  if (o->task->engine->options.core_guided) minimize_by_cores(o);
  else branch_and_bound(o, NULL, INT64_MAX);
}
