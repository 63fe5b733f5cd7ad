// The two orders of Biere and Fröhlich, "Evaluating CDCL Variable Scoring Schemes". Only that of
// the present mode is kept up to date. Eliminated variables are dropped when they come up.
#include "search/order.h"
#include "base/random.h"
#include "base/sort.h"
#include <float.h>

static const double DECAY = 0.95, MAX_SCORE = 1e150;

void order_init(order *o) {
  o->oldest = o->newest = o->cursor = NO_VAR;
  o->increment = 1;
}

static void set_cursor(order *o, var v) {
  o->cursor = v;
  o->cursor_stamp = v == NO_VAR ? 0 : o->links[v].stamp;
}

static inline void dequeue(order *o, var v) {
  const queue_link link = o->links[v];
  *(link.older == NO_VAR ? &o->oldest : &o->links[link.older].newer) = link.newer;
  *(link.newer == NO_VAR ? &o->newest : &o->links[link.newer].older) = link.older;
  if (o->cursor == v) set_cursor(o, link.older);
  o->links[v].stamp = 0;
}

void restamp(order *o) {
  o->last_stamp = 0;
  for (var v = o->oldest; v != NO_VAR; v = o->links[v].newer) o->links[v].stamp = ++o->last_stamp;
  set_cursor(o, o->cursor);
}

static inline void enqueue(order *o, var v) {
  if (UNLIKELY(o->last_stamp == UINT32_MAX)) restamp(o);
  o->links[v] = (queue_link){o->newest, NO_VAR, ++o->last_stamp};
  *(o->newest == NO_VAR ? &o->oldest : &o->links[o->newest].newer) = v;
  o->newest = v;
}

// Less than a recent bump, and higher for later variables.
static double initial_score(const search_state *s, var v) {
  if (is_invented(s->engine, v)) return DBL_MIN;
  return 1 - 1.0 / (s->engine->names[v] + 1.0);
}

static void reserve_scores(search_state *s) {
  heap *h = &s->order.scores;
  if (h->capacity < s->engine->variables) heap_reserve(s->engine->context, h, s->capacity);
}

static void enter_heap(search_state *s, var v) {
  heap *h = &s->order.scores;
  if (h->scores[v] == 0) heap_set_score(h, v, initial_score(s, v));
  heap_insert(h, v);
}

// The stamps are wrong until they are made again.
static void enqueue_last(order *o, var v) {
  o->links[v] = (queue_link){NO_VAR, o->oldest, 1};
  *(o->oldest == NO_VAR ? &o->newest : &o->links[o->oldest].older) = v;
  o->oldest = v;
}

void order_enter(search_state *s, var v, bool last) {
  order *o = &s->order;
  if (o->links[v].stamp) dequeue(o, v);
  if (last) enqueue_last(o, v);
  else enqueue(o, v);
  set_cursor(o, o->newest);
  if (!s->mode.stable) return;
  reserve_scores(s);
  enter_heap(s, v);
}

static var next_in_queue(search_state *s) {
  engine *e = s->engine;
  order *o = &s->order;
  size_t steps = 0;
  for (var v = o->cursor;; v = o->cursor) {
    for (; e->values[make_lit(v, false)]; v = o->links[v].older) steps++;
    set_cursor(o, v);
    if (!e->flags[v].eliminated) break;
    dequeue(o, v);
  }
  tick(e, steps / 8);
  return o->cursor;
}

static var next_in_heap(search_state *s) {
  engine *e = s->engine;
  heap *h = &s->order.scores;
  while (e->values[make_lit(heap_top(h), false)] || e->flags[heap_top(h)].eliminated) {
    heap_pop(h);
    tick(e, 1);
  }
  return heap_top(h);
}

var next_variable(search_state *s) { return s->mode.stable ? next_in_heap(s) : next_in_queue(s); }

static bool is_random_turn(search_state *s) {
  const engine *e = s->engine;
  order *o = &s->order;
  if (s->mode.stable || e->stats.conflicts < o->random_from) return false;
  if (o->random_until <= o->random_from) {
    if (e->level > s->assumptions.levels) return false;
    o->random_until = e->stats.conflicts + (int64_t)(10 * log10((double)++o->random_rounds + 9));
  }
  if (e->stats.conflicts < o->random_until) return true;
  o->random_from = e->stats.conflicts + (int64_t)((double)e->options.mode_interval / 2 *
                                                  log10((double)o->random_rounds + 9));
  return false;
}

var decision_variable(search_state *s) {
  engine *e = s->engine;
  for (int tries = is_random_turn(s) ? 32 : 0; tries; tries--) {
    const var v = random_below(&e->random, e->variables);
    if (!e->values[make_lit(v, false)] && !e->flags[v].eliminated) return v;
  }
  return next_variable(s);
}

bool is_preferred(const search_state *s, var a, var b) {
  const order *o = &s->order;
  if (s->mode.stable) return o->scores.scores[a] > o->scores.scores[b];
  return o->links[a].stamp > o->links[b].stamp;
}

// Keeps the variables' order among themselves. They are all assigned, so the cursor may stay.
static void bump_queue(search_state *s, const u32_vector *variables) {
  engine *e = s->engine;
  order *o = &s->order;
  RESERVE(e->context, e->sorted, variables->size);
  for (size_t i = 0; i < variables->size; i++)
    e->sorted.at[i] = keyed(o->links[variables->at[i]].stamp, variables->at[i]);
  e->sorted.size = variables->size;
  sort_by_key(e->context, &e->sorted);
  for (size_t i = 0; i < variables->size; i++) {
    const var v = payload_of(e->sorted.at[i]);
    dequeue(o, v);
    enqueue(o, v);
  }
}

static void bump_scores(search_state *s, const u32_vector *variables) {
  order *o = &s->order;
  heap *h = &o->scores;
  EACH(var, v, *variables) heap_set_score(h, v, h->scores[v] + o->increment);
  o->increment /= DECAY;
  if (o->increment < MAX_SCORE) return;
  for (var v = 0; v < s->known; v++) h->scores[v] /= MAX_SCORE;
  o->increment /= MAX_SCORE;
}

void order_bump(search_state *s, const u32_vector *variables) {
  if (s->mode.stable) bump_scores(s, variables);
  else bump_queue(s, variables);
}

void order_refresh(search_state *s) {
  engine *e = s->engine;
  set_cursor(&s->order, s->order.newest);
  if (!s->mode.stable) return;
  reserve_scores(s);
  for (var v = e->variables; v--;) {
    if (is_active(e, v)) enter_heap(s, v);
    tick(e, 1);
  }
}

static void renumber_queue(search_state *s, const renumbering *plan) {
  engine *e = s->engine;
  order *o = &s->order;
  u32_vector queue = {0};
  for (var v = o->oldest; v != NO_VAR; v = o->links[v].newer) {
    if (is_active(e, v)) PUSH(e->context, queue, plan->map[v]);
    tick(e, 1);
  }
  o->oldest = o->newest = NO_VAR;
  o->last_stamp = 0;
  for (var v = 0; v < plan->after; v++) o->links[v].stamp = 0;
  EACH(var, v, queue) {
    enqueue(o, v);
    tick(e, 1);
  }
  RELEASE(e->context, queue);
}

// Leaves the heap empty: order_refresh must follow the engine's renumbering.
void order_renumber(search_state *s, const renumbering *plan) {
  renumber_queue(s, plan);
  heap *h = &s->order.scores;
  if (!h->capacity) return;
  reserve_scores(s);
  renumber_array(s->engine, plan, h->scores, sizeof *h->scores);
  for (var v = 0; v < plan->before; v++) h->places[v] = 0;
  for (var v = plan->after; v < plan->before; v++) h->scores[v] = 0;
  h->size = 0;
}
