// A pass takes the terms from heavy to light, and keeps each that goes easily with those kept so
// far. Later passes shake the order (after Nadel, 2018).
#include "optimize/greedy.h"
#include "base/logarithm.h"
#include "base/random.h"
#include "base/sort.h"

enum { TRY_CONFLICTS = 100 };
// On a small problem, more passes in one turn would only find the same models again.
enum { MOST_PASSES = 8 };

// The key falls with the logarithm of the weight.
static void begin_pass(objective *o, greedy_search *g) {
  engine *e = o->task->engine;
  g->queue.size = 0;
  g->next = 0;
  g->granted.size = 0;
  for (uint32_t i = 0; i < o->terms.size; i++) {
    const double noise = g->passes ? random_fraction(&e->random) : 0;
    const double rank = 66 - binary_log((double)o->terms.at[i].weight) - noise;
    PUSH(e->context, g->queue, keyed((uint32_t)(rank * 0x1p25), i));
  }
  sort_by_key(e->context, &g->queue);
  tick(e, 1 + o->terms.size);
  g->passes++;
}

static lit next_wanted(const objective *o, const greedy_search *g) {
  return o->terms.at[payload_of(g->queue.at[g->next])].wanted;
}

// The terms that the new model has anyway are kept with no search.
static void try_next(objective *o, greedy_search *g) {
  task *t = o->task;
  PUSH(t->context, g->granted, next_wanted(o, g));
  g->next++;
  return_to_best(o);
  if (task_search(t, span_of(&g->granted), TRY_CONFLICTS) != SEARCH_SAT) {
    g->granted.size--;
    return;
  }
  o->offer(o);
  for (; g->next < g->queue.size && is_true_now(t, next_wanted(o, g)); g->next++)
    PUSH(t->context, g->granted, next_wanted(o, g));
}

void search_greedily(objective *o, greedy_search *g, int64_t ticks) {
  const int64_t deadline = deadline_after(task_clock(o->task), ticks);
  const int64_t last_pass = g->passes + MOST_PASSES;
  while (task_clock(o->task) < deadline && !is_settled(o) && !task_stopped(o->task)) {
    if (g->next < g->queue.size) try_next(o, g);
    else if (g->passes < last_pass) begin_pass(o, g);
    else break;
  }
}

void copy_greedy(context *c, greedy_search *g) {
  COPY(c, g->queue);
  COPY(c, g->granted);
}

void release_greedy(context *c, greedy_search *g) {
  RELEASE(c, g->queue);
  RELEASE(c, g->granted);
}
