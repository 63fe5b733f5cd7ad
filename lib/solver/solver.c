// The making of a solver, and its callbacks.
#include "solver/solver.h"
#include <string.h>

// A callback's nested call may have met a lasting error, which ends the solve.
static bool on_terminate(void *solver) {
  pawl_solver *s = solver;
  return s->callbacks.terminate(s->callbacks.terminate_data) || s->context.error;
}

static void on_progress(void *solver, const char *event) {
  pawl_solver *s = solver;
  s->callbacks.progress(s->callbacks.progress_data, event);
}

bool name_learned(pawl_solver *s, lit_span lits) {
  RESERVE(&s->context, s->learned, (size_t)lits.size + 1);
  for (uint32_t i = 0; i < lits.size; i++) {
    if (!is_users(&s->engine, var_of(lits.at[i]))) return false;
    s->learned.at[i] = (int32_t)name_of(&s->engine, lits.at[i]);
  }
  s->learned.at[lits.size] = 0;
  return true;
}

static void on_learned(void *solver, lit_span lits) {
  pawl_solver *s = solver;
  const user_callbacks *c = &s->callbacks;
  if (!name_learned(s, lits)) return;
  if (c->learn) c->learn(c->learn_data, s->learned.at, lits.size);
  else c->learn_terminated(c->learn_data, s->learned.at);
}

void connect_callbacks(pawl_solver *s) {
  const user_callbacks *c = &s->callbacks;
  listeners *l = &s->engine.listeners;
  l->solver = s;
  l->terminate = c->terminate ? on_terminate : NULL;
  l->progress = c->progress ? on_progress : NULL;
  l->learned = on_learned;
  l->learned_limit = c->learn || c->learn_terminated ? c->learn_limit : 0;
}

proof *solver_proof(pawl_solver *s) {
  if (!s->engine.proof) engine_set_proof(&s->engine, proof_new(&s->context));
  return s->engine.proof;
}

void solver_init(pawl_solver *s) {
  engine_init(&s->engine, &s->context);
  search_init(&s->search, &s->engine);
  connect_callbacks(s);
  if (s->engine.options.certify) proof_set_checking(solver_proof(s), true);
}

void detach_core(pawl_solver *s) {
  context *c = &s->context;
  engine_detach(&s->engine, c);
  search_detach(&s->search, &s->engine);
  DUPLICATE(c, s->names.dense.at), DUPLICATE(c, s->names.sparse.slots);
  DUPLICATE(c, s->names.unit_ids.slots);
}

void solver_copy(pawl_solver *s, const pawl_solver *original) {
  context *c = &s->context;
  memcpy(s, original, offsetof(pawl_solver, context));
  c->limit = original->context.limit;
  s->proof_format = 0;
  s->callbacks = (user_callbacks){0};
  connect_callbacks(s);
  s->sharing = (sharing_state){0};
  detach_core(s);
  DUPLICATE(c, s->queue.at), DUPLICATE(c, s->assumed.at), DUPLICATE(c, s->wishes.at);
  DUPLICATE(c, s->loading.at), DUPLICATE(c, s->asked.at), DUPLICATE(c, s->learned.at);
  DUPLICATE(c, s->core.at), DUPLICATE(c, s->implied.at), DUPLICATE(c, s->cubes.at);
  DUPLICATE(c, s->frames.at), DUPLICATE(c, s->selected.at);
  DUPLICATE(c, s->model.stack.at), DUPLICATE(c, s->model.valued.at);
  DUPLICATE(c, s->kept.values.at), DUPLICATE(c, s->kept.uncovered.at);
  user_theory *u = &s->propagator;
  DUPLICATE(c, u->observed.at), DUPLICATE(c, u->implied.at), DUPLICATE(c, u->lemmas.at);
  DUPLICATE(c, u->late.at), DUPLICATE(c, u->batch.at);
  replace_propagator(s, NULL);
}
