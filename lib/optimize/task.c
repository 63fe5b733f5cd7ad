#include "optimize/task.h"
#include "optimize/certificate.h"

static bool begin_call_of(task *t, const pawl_request *request) {
  pawl_solver *s = t->solver;
  engine *e = t->engine;
  e->stats.solves++;
  t->request = *request;
  t->start_ticks = e->stats.ticks;
  t->reconstruction_ticks = 0;
  if (!begin_queued(s, &t->start)) return false;
  t->deadline = deadline_after(e->stats.conflicts, e->options.conflict_limit);
  open_query(s);
  return true;
}

// If working out eliminated variables was most of the last task, they are better brought back.
bool begin_task(task *t, pawl_solver *s, const pawl_request *request) {
  *t = (task){.solver = s, .engine = &s->engine, .context = &s->context, .guard = NO_LIT};
  if (!begin_call_of(t, request)) return false;
  s->result.kept.partial = false;
  end_breaking(&s->search);
  if (s->search.answered) tidy_variables(s);
  if (s->result.kept.was_costly) keep_variables(&s->search);
  begin_series(&s->search);
  return true;
}

// There is nothing to load, so a stop cannot cut that short.
void resume_task(task *t, const pawl_request *request) {
  assert(is_query_unchanged(t->solver));
  t->solver->query.paused = NULL;
  t->engine->stats.resumed++;
  begin_call_of(t, request);
  begin_series(&t->solver->search);
}

bool find_first_model(task *t) {
  run_query(t->solver, search_alone, t->deadline);
  if (t->solver->answer != PAWL_SAT) return false;
  drop_answer(t->solver);
  keep_model(t);
  t->has_model = true;
  return true;
}

void copy_task(task *t, pawl_solver *clone) {
  t->solver = clone;
  t->engine = &clone->engine;
  t->context = &clone->context;
  COPY(t->context, t->privates);
  COPY(t->context, t->core);
  COPY(t->context, t->negated_core);
  COPY(t->context, t->marks);
  if (t->checker) t->checker = proof_checker(t->engine->proof);
  COPY(t->context, t->lemmas);
  COPY(t->context, t->lemma);
}

void retire_task(task *t) {
  forget_lemmas(t);
  if (t->checker) checker_drop_claim(t->checker);
  if (t->privates.size) backtrack(t->engine, 0);
  EACH(lit, l, t->privates) add_private_clause(t, LITS(negate(l)));
  RELEASE(t->context, t->privates);
  RELEASE(t->context, t->core);
  RELEASE(t->context, t->negated_core);
  RELEASE(t->context, t->marks);
  RELEASE(t->context, t->lemmas);
  RELEASE(t->context, t->lemma);
}

pawl_status end_call_of(task *t, bool complete) {
  pawl_solver *s = t->solver;
  const engine *e = t->engine;
  end_series(&s->search);
  s->result.kept.was_costly = 2 * t->reconstruction_ticks > e->stats.ticks - t->start_ticks;
  s->result.kept.is_answer = t->has_model;
  if (t->has_model) s->answer = PAWL_SAT;
  end_call(s, t->start, !complete && s->answer != PAWL_UNSAT);
  return complete ? PAWL_COMPLETE : s->answer;
}

pawl_status end_task(task *t, bool complete) {
  certify_result(t, complete);
  retire_task(t);
  return end_call_of(t, complete);
}

lit private_literal(task *t) { return private_named(t, new_selector_name(&t->solver->names)); }

lit private_named(task *t, uint32_t name) {
  const lit l = positive(add_selector(t->engine, &t->solver->names, name));
  pulse(t->context, 8 * t->privates.size + 7); // Each takes as long as 8 steps.
  PUSH(t->context, t->privates, l);
  return l;
}

void add_private_clause(task *t, lit_span lits) { add_axiom_between_searches(t->engine, lits); }

void add_guarded_unit(task *t, lit l) {
  assert(t->guard != NO_LIT);
  add_private_clause(t, LITS(negate(t->guard), l));
}

// The engine would meet these only in the first search.
static void import_waiting(pawl_solver *s) {
  EACH(int32_t, literal, s->query.asked) import_pinned(s, literal);
  EACH(int32_t, variable, s->propagator.observed) import_pinned(s, variable);
}

u32_vector import_variables(task *t, variable_list variables, claim_kind claim) {
  engine *e = t->engine;
  i32_vector all = {0};
  if (!variables.at) {
    import_waiting(t->solver);
    list_names(t->context, &t->solver->names, &all);
    variables = (variable_list){all.at, all.size};
  }
  claim_models(t, claim, variables);
  u32_vector lits = {0};
  for (size_t i = 0; i < variables.size; i++) {
    const lit l = import_pinned(t->solver, variables.at[i]);
    PUSH(t->context, lits, l);
  }
  RELEASE(t->context, all);
  int8_t *marks = cover_literals(e, &t->marks);
  size_t kept = 0;
  EACH(lit, l, lits) {
    if (!marks[l]) lits.at[kept++] = l;
    marks[l] = 1;
  }
  lits.size = kept;
  set_marks(marks, span_of(&lits), 0);
  tick(e, lits.size);
  return lits;
}

// ---- Searching ----

static void locate_core(task *t, lit_span lits) {
  engine *e = t->engine;
  t->core.size = 0;
  if (e->inconsistent) return;
  find_core(e, t->solver->search.assumptions.failed, &t->negated_core);
  int8_t *marks = cover_literals(e, &t->marks);
  set_marks(marks, span_of(&t->negated_core), 1);
  for (uint32_t i = 0; i < lits.size; i++)
    if (marks[negate(lits.at[i])]) PUSH(t->context, t->core, i);
  set_marks(marks, span_of(&t->negated_core), 0);
}

static search_result run_search(task *t, search_result (*run)(search_state *), lit_span lits,
                                int64_t conflicts) {
  search_state *search = &t->solver->search;
  u32_vector *assumed = &search->assumptions.lits;
  import_assumptions(t->solver);
  if (t->guard != NO_LIT) PUSH(t->context, *assumed, t->guard);
  EACH(lit, l, lits) PUSH(t->context, *assumed, l);
  search_begin(search, MIN(t->deadline, deadline_after(t->engine->stats.conflicts, conflicts)));
  const search_result result = run(search);
  if (result == SEARCH_UNSAT) locate_core(t, lits);
  search_end(search, result);
  return result;
}

search_result task_search(task *t, lit_span lits, int64_t conflicts) {
  return run_search(t, search_run, lits, conflicts);
}

search_result task_assume(task *t, lit_span lits) { return run_search(t, search_assume, lits, 0); }

bool exhaust_models(task *t, theory *client) {
  connect_theory(t->engine, client);
  const search_result result = task_search(t, NO_LITS, 0);
  if (result == SEARCH_UNSAT) certify_exhaustion(t, prove_core(t));
  disconnect_theory(t->engine);
  return result == SEARCH_UNSAT;
}

// ---- Models ----

static void keep_eliminated(task *t) {
  pawl_solver *s = t->solver;
  engine *e = t->engine;
  open_model(e, &s->result.model);
  for (record_walk walk = {0}; next_record(e, &walk);)
    s->result.kept.values.at[walk.variable] = is_true_on_trail(s, walk.variable) ? 1 : -1;
  close_model(&s->result.model);
  const size_t ticks = e->eliminated + e->weakened.dead_records / 4;
  tick(e, ticks);
  t->reconstruction_ticks += (int64_t)ticks;
}

// A variable that has been restored has its reconstructed value in the old copy, and not the
// search's.
void keep_model(task *t) {
  kept_model *kept = &t->solver->result.kept;
  const int64_t restored = t->engine->stats.restored;
  copy_model(&t->solver->search, &kept->values, kept->restored == restored);
  kept->restored = restored;
  if (t->engine->eliminated) keep_eliminated(t);
}

int8_t *edit_kept(task *t) {
  t->solver->result.kept.restored = -1;
  return t->solver->result.kept.values.at;
}

void confirm_kept(task *t) {
  t->solver->result.kept.is_answer = true;
  confirm_model(t->solver);
  t->solver->result.kept.is_answer = false;
}

bool report_kept(task *t, uint64_t cost) {
  pawl_solver *s = t->solver;
  t->engine->stats.models++;
  certify_report(t, cost);
  if (!t->request.on_model) return true;
  s->readable = true;
  s->result.kept.is_answer = true;
  const bool stop = t->request.on_model(t->request.data, cost);
  s->readable = false;
  s->result.kept.is_answer = false;
  fail_if_spoiled(t->context);
  hasten_poll(t->engine);
  t->engine->stopping |= stop || atomic_load(&t->context->interrupted);
  return !stop;
}
