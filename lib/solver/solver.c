// One solve, from the queued assumptions to a readable answer.
#include "solver/solver.h"
#include "engine/add.h"
#include "engine/answer.h"

// A callback's nested call may have met a lasting error, which ends the solve.
static bool on_terminate(void *solver) {
  pawl_solver *s = solver;
  return s->callbacks.terminate(s->callbacks.terminate_data) || s->context.error;
}

static void on_progress(void *solver, const char *event) {
  pawl_solver *s = solver;
  s->callbacks.progress(s->callbacks.progress_data, event);
}

static void on_learned(void *solver, lit_span lits) {
  pawl_solver *s = solver;
  const user_callbacks *c = &s->callbacks;
  RESERVE(&s->context, s->learned, (size_t)lits.size + 1);
  for (uint32_t i = 0; i < lits.size; i++) {
    if (is_invented(&s->engine, var_of(lits.at[i]))) return;
    s->learned.at[i] = (int32_t)name_of(&s->engine, lits.at[i]);
  }
  s->learned.at[lits.size] = 0;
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
  if (s->engine.options.certify) proof_set_checking(solver_proof(s), true);
}

static void mark_core(pawl_solver *s, bool failed) {
  EACH(int32_t, literal, s->core) {
    const lit l = import_literal(&s->engine, &s->names, literal);
    var_flags *flags = s->engine.flags + var_of(l);
    flags->failed = failed ? flags->failed | sign_bit(l) : 0;
  }
}

static void drop_answer(pawl_solver *s) {
  close_model(&s->engine, &s->model);
  mark_core(s, false);
  s->core.size = 0;
  s->answer = PAWL_UNKNOWN;
}

static void start_polling(engine *e) {
  e->stopping = false;
  e->next_poll = e->stats.ticks;
  if (__builtin_add_overflow(e->stats.ticks, e->options.tick_limit, &e->tick_deadline) ||
      !e->options.tick_limit)
    e->tick_deadline = INT64_MAX;
  poll_for_stop(e);
}

// An interrupt that comes too late for this solve is left for the next.
static void stop_polling(pawl_solver *s) {
  engine *e = &s->engine;
  e->next_poll = INT64_MAX;
  if (s->answer == PAWL_UNKNOWN) atomic_store(&e->interrupted, false);
}

static void apply_phase_requests(pawl_solver *s) {
  EACH(phase_request, request, s->phase_requests) {
    if (request.clear && entry_of(&s->names, name_in(request.literal)) < FIRST_VARIABLE) continue;
    const lit l = import_pinned(s, request.literal);
    force_phase(&s->search, var_of(l), (int8_t)(request.clear ? 0 : is_negative(l) ? -1 : 1));
  }
  RELEASE(&s->context, s->phase_requests);
}

static search_result run_search(pawl_solver *s) {
  for (;;) {
    const search_result result = search_run(&s->search);
    if (result != SEARCH_PAUSED) return result;
    renumbering plan = plan_compaction(&s->engine);
    renumber_names(&s->engine, &s->names, &plan);
    search_compact(&s->search, &plan);
  }
}

static bool read_model(void *solver, int32_t variable) {
  return is_true_in_model(solver, (uint32_t)variable);
}

static pawl_status conclude(pawl_solver *s, search_result result) {
  engine *e = &s->engine;
  if (result == SEARCH_SAT) {
    open_model(e, &s->model);
    answer_satisfiable(e, read_model, s);
    return PAWL_SAT;
  }
  if (result == SEARCH_UNSAT) {
    answer_unsatisfiable(e, s->search.assumptions.failed, &s->core);
    mark_core(s, true);
    return PAWL_UNSAT;
  }
  answer_unknown(e);
  return PAWL_UNKNOWN;
}

void solve(pawl_solver *s) {
  engine *e = &s->engine;
  const int64_t start = microseconds();
  e->stats.solves++;
  s->loaded = true;
  drop_answer(s);
  SWAP(i32_vector, s->assumed, s->asked);
  s->assumed.size = 0;
  start_polling(e);
  load_queue(s);
  announce_query(e, s->asked.at, s->asked.size);
  if (s->phase_requests.size) apply_phase_requests(s);
  u32_vector *lits = &s->search.assumptions.lits;
  EACH(int32_t, literal, s->asked) {
    const lit l = import_pinned(s, literal);
    PUSH(e->context, *lits, l);
  }
  search_begin(&s->search);
  s->answer = conclude(s, run_search(s));
  search_end(&s->search);
  stop_polling(s);
  e->stats.time_solve += microseconds() - start;
}
