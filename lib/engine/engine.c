#include "engine/engine.h"
#include <string.h>

enum { TICKS_PER_POLL = 20000, CALLBACKS_PER_POLL = 8 };

static void ask_host(void *engine_) {
  engine *e = engine_;
  const listeners *l = &e->listeners;
  if (e->next_poll == INT64_MAX) return;
  if (l->terminate && l->terminate(l->solver)) e->stopping = true;
  if (atomic_load_explicit(&e->context->interrupted, memory_order_relaxed)) e->stopping = true;
}

static void set_context(engine *e, context *c) {
  e->context = c;
  c->pulse = ask_host;
  c->pulse_data = e;
}

void engine_init(engine *e, context *c) {
  set_context(e, c);
  e->first_garbage = NO_REF;
  e->next_poll = e->tick_deadline = INT64_MAX;
  options_init(&e->options);
  RESERVE(c, e->watches.pool, 1);
  RESERVE(c, e->frames, 1);
  e->frames.at[0] = (frame){0};
}

void engine_detach(engine *e, context *c) {
  const proof *original = e->proof;
  e->proof = NULL; // If memory runs out, nothing may close the original's.
  e->monitor = NULL;
  set_context(e, c);
  DUPLICATE(c, e->values), DUPLICATE(c, e->vars), DUPLICATE(c, e->trail), DUPLICATE(c, e->flags);
  DUPLICATE(c, e->names), DUPLICATE(c, e->marks), DUPLICATE(c, e->frames.at);
  DUPLICATE(c, e->watches.lists), DUPLICATE(c, e->watches.pool.at), DUPLICATE(c, e->arena.at);
  DUPLICATE(c, e->weakened.at), DUPLICATE(c, e->restored.at), DUPLICATE(c, e->new_binaries.at);
  DUPLICATE(c, e->lemma.at), DUPLICATE(c, e->analyzed.at), DUPLICATE(c, e->touched.at);
  DUPLICATE(c, e->levels.at), DUPLICATE(c, e->sorted.at);
  DUPLICATE(c, e->unit_ids), DUPLICATE(c, e->binary_ids.slots), DUPLICATE(c, e->hints.at);
  DUPLICATE(c, e->early_ids.at), DUPLICATE(c, e->exported.at), DUPLICATE(c, e->proof_marks);
  DUPLICATE(c, e->proof_touched.at), DUPLICATE(c, e->proof_stack.at);
  DUPLICATE(c, e->explanation.at), DUPLICATE(c, e->explanation_ids.at);
  if (original) e->proof = proof_copy(c, original);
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
  if (e->invented == FIRST_SELECTOR - FIRST_INVENTED)
    fail(e->context, PAWL_ERROR_CAPACITY, "the solver has run out of private variables");
  return new_variable(e, (uint32_t)FIRST_INVENTED + e->invented++);
}

void poll_for_stop(engine *e) {
  ask_host(e);
  if (e->stats.ticks >= e->tick_deadline) e->stopping = true;
  e->next_poll = e->stats.ticks + TICKS_PER_POLL;
  if (!e->stopping) e->next_poll = MIN(e->next_poll, e->tick_deadline);
}

void hasten_poll(engine *e) {
  if (e->next_poll != INT64_MAX) e->next_poll -= TICKS_PER_POLL / CALLBACKS_PER_POLL;
}
