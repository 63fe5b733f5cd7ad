#include "engine/engine.h"
#include <string.h>

enum { TICKS_PER_POLL = 20000 };

static void ask_host(void *engine_) {
  engine *e = engine_;
  const listeners *l = &e->listeners;
  if (e->next_poll == INT64_MAX) return;
  if (l->terminate && l->terminate(l->solver)) e->stopping = true;
  if (atomic_load_explicit(&e->interrupted, memory_order_relaxed)) e->stopping = true;
}

void engine_init(engine *e, context *c) {
  e->context = c;
  c->pulse = ask_host;
  c->pulse_data = e;
  e->first_garbage = NO_REF;
  e->next_poll = e->tick_deadline = INT64_MAX;
  atomic_init(&e->interrupted, false);
  options_init(&e->options);
  RESERVE(c, e->watches.pool, 1);
  RESERVE(c, e->frames, 1);
  e->frames.at[0] = (frame){0};
}

void engine_set_proof(engine *e, proof *p) {
  e->proof = p;
  resize_variables(e, e->capacity);
  memset(e->proof_marks, 0, 2 * (size_t)e->variables);
}

void resize_variables(engine *e, uint32_t capacity) {
  context *c = e->context;
  const size_t lits = 2 * (size_t)capacity;
  RESIZE(c, e->values, lits);
  RESIZE(c, e->marks, lits);
  RESIZE(c, e->watches.lists, lits);
  RESIZE(c, e->vars, capacity);
  RESIZE(c, e->trail, capacity);
  RESIZE(c, e->flags, capacity);
  RESIZE(c, e->names, capacity);
  if (e->proof) {
    RESIZE(c, e->unit_ids, capacity);
    RESIZE(c, e->proof_marks, lits);
  }
  e->capacity = capacity;
}

var new_variable(engine *e, uint32_t name) {
  if (e->variables == e->capacity) {
    if (e->variables == MAX_VARIABLES)
      fail(e->context, PAWL_ERROR_CAPACITY, "more than %d variables are in use", MAX_VARIABLES);
    resize_variables(e, MIN(e->capacity + e->capacity / 2 + 16, MAX_VARIABLES));
  }
  const var v = e->variables++;
  for (lit l = make_lit(v, false); var_of(l) == v; l++) {
    e->values[l] = e->marks[l] = 0;
    e->watches.lists[l] = (watch_list){0};
    if (e->proof) e->proof_marks[l] = 0;
  }
  e->vars[v] = (assignment){0};
  e->flags[v] = (var_flags){.lost = true, .gained = true};
  e->names[v] = name;
  return v;
}

var invent_variable(engine *e) {
  if (e->invented == INT32_MAX)
    fail(e->context, PAWL_ERROR_CAPACITY, "the solver has run out of private variables");
  return new_variable(e, (uint32_t)FIRST_INVENTED + e->invented++);
}

void poll_for_stop(engine *e) {
  ask_host(e);
  if (e->stats.ticks >= e->tick_deadline) e->stopping = true;
  e->next_poll = e->stats.ticks + TICKS_PER_POLL;
  if (!e->stopping) e->next_poll = MIN(e->next_poll, e->tick_deadline);
}
