// One solve, from the queued assumptions to a readable answer.
#include "solver/query.h"
#include "engine/add.h"
#include "engine/answer.h"

static void mark_core(pawl_solver *s, bool failed) {
  EACH(int32_t, literal, s->core) {
    const lit l = import_literal(&s->engine, &s->names, literal);
    var_flags *flags = s->engine.flags + var_of(l);
    flags->failed = failed ? flags->failed | sign_bit(l) : 0;
  }
}

void answer_with_core(pawl_solver *s) {
  mark_core(s, true);
  s->answer = PAWL_UNSAT;
}

void drop_answer(pawl_solver *s) {
  close_model(&s->engine, &s->model);
  mark_core(s, false);
  s->core.size = 0;
  s->kept.is_answer = s->kept.has_cost = s->kept.has_cover = false;
  s->answer = PAWL_UNKNOWN;
}

// A variable that has come since is false, unless it was fixed before.
int kept_value(const pawl_solver *s, uint32_t entry) {
  if (entry == UNSEEN) return s->kept.partial ? 0 : -1;
  if (entry < FIRST_VARIABLE) return entry == RETIRED_TRUE ? 1 : -1;
  const var v = entry - FIRST_VARIABLE;
  if (v < s->kept.values.size) return s->kept.values.at[v];
  return root_value(&s->engine, make_lit(v, false)) > 0 ? 1 : -1;
}

int64_t begin_call(pawl_solver *s) {
  engine *e = &s->engine;
  const int64_t start = microseconds();
  e->stopping = false;
  e->next_poll = e->stats.ticks;
  e->tick_deadline = deadline_after(e->stats.ticks, e->options.tick_limit);
  poll_for_stop(e);
  return start;
}

void end_call(pawl_solver *s, int64_t start, bool stopped) {
  s->engine.next_poll = INT64_MAX;
  if (stopped) atomic_store(&s->context.interrupted, false);
  s->engine.stats.time_solve += microseconds() - start;
}

static void grant_wishes(pawl_solver *s) {
  EACH(wish, w, s->wishes) {
    if (w.kind == CLEAR_PHASE && entry_of(&s->names, name_in(w.literal)) < FIRST_VARIABLE) continue;
    const lit l = import_pinned(s, w.literal);
    if (w.kind == SET_PHASE) force_phase(&s->search, var_of(l), is_negative(l) ? -1 : 1);
    if (w.kind == CLEAR_PHASE) force_phase(&s->search, var_of(l), 0);
  }
  RELEASE(&s->context, s->wishes);
}

void import_assumptions(pawl_solver *s) {
  u32_vector *lits = &s->search.assumptions.lits;
  EACH(uint32_t, selector, s->selected)
    PUSH(&s->context, *lits, make_lit(variable_named(&s->engine, &s->names, selector), false));
  EACH(int32_t, literal, s->asked) PUSH(&s->context, *lits, import_pinned(s, literal));
}

static int read_model(void *solver, int32_t variable) {
  return literal_in_model(solver, (uint32_t)variable);
}

void confirm_model(pawl_solver *s) { answer_satisfiable(&s->engine, read_model, s); }

static void conclude(pawl_solver *s, search_result result) {
  engine *e = &s->engine;
  if (result == SEARCH_SAT) {
    open_model(e, &s->model);
    confirm_model(s);
    s->answer = PAWL_SAT;
  } else if (result == SEARCH_UNSAT) {
    answer_unsatisfiable(e, s->search.assumptions.failed, &s->core);
    answer_with_core(s);
  } else if (result == SEARCH_ASSUMED) {
    answer_implied(e, &s->implied);
    s->answer = PAWL_OK;
  } else answer_unknown(e);
}

void open_query(pawl_solver *s) {
  announce_query(&s->engine, s->asked.at, s->asked.size);
  if (s->propagator.replaced) connect_propagator(s);
  if (s->wishes.size) grant_wishes(s);
}

static void compact_variables(pawl_solver *s) {
  renumbering plan = plan_compaction(&s->engine);
  renumber_names(&s->engine, &s->names, &plan);
  search_compact(&s->search, &plan);
}

// A selector that is false must be assumed, or compaction would forget it.
void tidy_variables(pawl_solver *s) {
  import_assumptions(s);
  search_begin(&s->search, INT64_MAX);
  if (search_tidy_up(&s->search)) compact_variables(s);
  search_end(&s->search, SEARCH_ASSUMED);
}

// Makes one or more runs of the search, and compacts between them.
static search_result finish_run(pawl_solver *s, search_result (*run)(search_state *)) {
  search_result result = run(&s->search);
  for (; result == SEARCH_PAUSED; result = run(&s->search)) compact_variables(s);
  return result;
}

search_result search_alone(pawl_solver *s) { return finish_run(s, search_run); }

static search_result only_assume(pawl_solver *s) { return finish_run(s, search_assume); }

void run_query(pawl_solver *s, query_method *method, int64_t conflict_deadline) {
  open_query(s);
  import_assumptions(s);
  search_begin(&s->search, conflict_deadline);
  begin_sharing(s);
  const search_result result = method(s);
  end_sharing(s);
  conclude(s, result);
  search_end(&s->search, result);
}

static void select_clauses(pawl_solver *s) {
  s->selected.size = 0;
  EACH(uint32_t, selector, s->frames) {
    if (selector) PUSH(&s->context, s->selected, selector);
  }
  if (s->temporary) PUSH(&s->context, s->selected, s->temporary);
  s->spent = s->temporary;
  s->temporary = 0;
}

// What a callback adds or assumes from the first poll on is for the next solve.
int64_t begin_queued(pawl_solver *s) {
  drop_answer(s);
  SWAP(i32_vector, s->assumed, s->asked);
  s->assumed.size = 0;
  take_queue(s);
  s->loaded = true;
  s->changed = false;
  const int64_t start = begin_call(s);
  load_taken(s);
  select_clauses(s);
  return start;
}

static void answer_queued(pawl_solver *s, query_method *method) {
  const engine *e = &s->engine;
  const int64_t start = begin_queued(s);
  run_query(s, method, deadline_after(e->stats.conflicts, e->options.conflict_limit));
  end_call(s, start, s->answer == PAWL_UNKNOWN);
}

void solve_by(pawl_solver *s, query_method *method) {
  s->engine.stats.solves++;
  answer_queued(s, method);
}

void solve(pawl_solver *s) { solve_by(s, search_alone); }

void propagate_assumed(pawl_solver *s) { answer_queued(s, only_assume); }
