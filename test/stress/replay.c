#include "../calculus/monitor.h"
#include "ipasir.h"
#include "peek.h"
#include "tester.h"
#include <stdlib.h>
#include <string.h>

void tester_fail(const tester *t, const char *claim) {
  (void)fprintf(stderr, "pawl-stress: call %zu%s: expected %s\n", t->line,
                t->twin ? ", in a repeat of the run" : "", claim);
  if (t->solver && pawl_error(t->solver)) (void)fprintf(stderr, "%s\n", pawl_message(t->solver));
  unsigned hash = 0;
  for (; *claim; claim++) hash = 31 * hash + (unsigned char)*claim;
  _Exit(10 + (int)(hash % 100));
}

bool expect_status(tester *t, pawl_status status, pawl_status expected) {
  if (t->capped && pawl_error(t->solver) == PAWL_ERROR_MEMORY) t->spoiled = true;
  if (t->spoiled) EXPECT(t, status < 0 && pawl_error(t->solver) < 0);
  else EXPECT(t, status == expected);
  if (status < 0) EXPECT(t, *pawl_message(t->solver));
  return status >= 0;
}

// ---- Clauses and assumptions ----

static void note_literal(tester *t, i32_vector *list, int32_t lit) {
  t->used = true;
  t->spoiled |= !lit || lit == INT32_MIN;
  if (t->spoiled) return;
  PUSH(&t->memory, *list, lit);
  t->seen[SEEN_REUSED_VARIABLES] += is_dropped(t->solver, lit);
  t->max_variable = MAX(t->max_variable, abs(lit));
}

static void close_clause(tester *t, int32_t group) {
  t->used = t->changed = true;
  if (t->spoiled) return;
  EACH(int32_t, lit, t->open) PUSH(&t->memory, t->clauses, lit);
  PUSH(&t->memory, t->clauses, 0);
  PUSH(&t->memory, t->groups, group);
  oracle_add(t, SET_OF(t->open), group);
  record_line(t, "i", SET_OF(t->open));
  t->open.size = 0;
}

static int32_t open_frame(const tester *t) { return t->frames.size ? LAST(t->frames) : 0; }

static void note_stream(tester *t, lit_set stream) {
  for (size_t i = 0; i < stream.size; i++) {
    if (stream.at[i]) note_literal(t, &t->open, stream.at[i]);
    else close_clause(t, open_frame(t));
  }
}

static void call_clause(tester *t, lit_set lits, bool temporary) {
  const bool refused = t->open.size;
  if (!refused) {
    t->spoiled |= !all_literals(lits) || (temporary && t->format);
    if (temporary && !t->next_solve) t->next_solve = ++t->last_group;
    note_stream(t, lits);
    close_clause(t, temporary ? t->next_solve : open_frame(t));
  }
  expect_status(t,
                (temporary ? pawl_assume_clause : pawl_add_clause)(t->solver, lits.at, lits.size),
                refused ? PAWL_ERROR_STATE : PAWL_OK);
}

static void note_constraint(tester *t, call_kind kind, int32_t number, lit_set lits) {
  t->used = t->changed = true;
  t->spoiled |= !all_literals(lits) || t->format;
  if (t->spoiled) return;
  for (size_t i = 0; i < lits.size; i++) t->max_variable = MAX(t->max_variable, abs(lits.at[i]));
  const i32_vector clauses = clauses_of_constraint(t, kind, number, lits);
  note_stream(t, SET_OF(clauses));
  t->weighted |= kind == CALL_AT_MOST && set_repeats(lits);
  t->seen[SEEN_CONSTRAINTS]++;
}

static void call_constraint(tester *t, call_kind kind, lit_set words) {
  if (!is_small_constraint(words)) return;
  const int32_t number = words.at[0];
  const lit_set lits = {words.at + 1, words.size - 1};
  const bool refused = t->open.size;
  if (!refused) note_constraint(t, kind, number, lits);
  const pawl_status status = kind == CALL_XOR
                                 ? pawl_add_xor(t->solver, lits.at, lits.size, number)
                                 : pawl_add_at_most(t->solver, lits.at, lits.size, number);
  expect_status(t, status, refused ? PAWL_ERROR_STATE : PAWL_OK);
}

static void call_frame(tester *t, bool push) {
  const bool refused = t->open.size || (!push && !t->frames.size);
  t->spoiled |= !refused && t->format;
  if (!expect_status(t, (push ? pawl_push : pawl_pop)(t->solver),
                     refused ? PAWL_ERROR_STATE : PAWL_OK))
    return;
  t->used = t->changed = true;
  if (push) PUSH(&t->memory, t->frames, ++t->last_group);
  else t->frames.size--;
  t->seen[SEEN_POPS] += !push;
}

static void call_clauses(tester *t, lit_set stream) {
  note_stream(t, stream);
  const pawl_status status = pawl_add_clauses(t->solver, stream.at, stream.size);
  if (stream.size) expect_status(t, status, PAWL_OK);
}

static void call_add(tester *t, lit_set stream) {
  note_stream(t, stream);
  for (size_t i = 0; i < stream.size; i++) ipasir_add(t->solver, stream.at[i]);
}

static void call_assume(tester *t, lit_set lits) {
  for (size_t i = 0; i < lits.size; i++) {
    note_literal(t, &t->queued, lits.at[i]);
    ipasir_assume(t->solver, lits.at[i]);
  }
}

// Denies the model's values of some variables, and reads each between two adds.
static void call_block(tester *t, lit_set lits) {
  if (t->answer != PAWL_SAT || !all_literals(lits)) return;
  for (size_t i = 0; i < lits.size; i++) {
    const int32_t value = ipasir_val(t->solver, lits.at[i]);
    if (value) call_add(t, SET(-value));
  }
  call_add(t, SET(0));
}

// ---- Solving ----

int64_t option_value(tester *t, const char *name) {
  int64_t value = 0;
  EXPECT(t, pawl_get_option(t->solver, name, &value) == PAWL_OK);
  return value;
}

int64_t statistic_value(tester *t, const char *name) {
  int64_t value = 0;
  EXPECT(t, pawl_statistic(t->solver, name, &value) == PAWL_OK && value >= 0);
  return value;
}

bool may_have_stopped(tester *t, int64_t conflicts, int64_t ticks) {
  const int64_t conflict_limit = option_value(t, "conflict_limit");
  const int64_t tick_limit = option_value(t, "tick_limit");
  const bool terminated = t->polled && t->stop_at && t->polls >= t->stop_at;
  const bool spent =
      (conflict_limit && conflicts >= conflict_limit) || (tick_limit && ticks >= tick_limit);
  return t->interrupted || terminated || spent;
}

void judge_stop(tester *t, int64_t conflicts, int64_t ticks) {
  if (t->polled) EXPECT(t, t->polls > 0);
  if (t->answer == PAWL_UNKNOWN) {
    EXPECT(t, may_have_stopped(t, conflicts, ticks));
    t->seen[SEEN_STOPS]++;
    t->interrupted = false;
  } else if (t->interrupted || (t->polled && t->stop_at == 1)) {
    // Clauses that are refuted before any search stay so, even for a solve that is stopped.
    lit_set core;
    EXPECT(t, pawl_core(t->solver, &core.at, &core.size) == PAWL_OK && !core.size);
  }
}

void judge_answer(tester *t) {
  if (t->twin || t->answer == PAWL_UNKNOWN || t->answer == PAWL_OK) return;
  EXPECT(t,
         (t->answer == PAWL_SAT) == oracle_satisfiable(t, SET_OF(t->selected), SET_OF(t->assumed)));
  if (t->answer == PAWL_SAT) {
    t->seen[SEEN_MODELS]++;
    return;
  }
  lit_set core;
  EXPECT(t, pawl_core(t->solver, &core.at, &core.size) == PAWL_OK);
  EXPECT(t, !oracle_satisfiable(t, SET_OF(t->selected), core));
  t->seen[core.size ? SEEN_CORES : SEEN_REFUTATIONS]++;
}

static bool solve_is_refused(const tester *t, lit_set lits, call_kind kind) {
  const bool single = t->format && t->format != PAWL_PROOF_LIDRUP;
  return t->open.size ||
         (single && (t->trace.size || t->queued.size || lits.size || kind == CALL_PROPAGATE));
}

static pawl_status run_solve(tester *t, lit_set lits, call_kind kind, lit_set *implied) {
  if (kind == CALL_SOLVE) return pawl_solve(t->solver, lits.at, lits.size);
  if (kind == CALL_PROPAGATE)
    return pawl_propagate(t->solver, lits.at, lits.size, &implied->at, &implied->size);
  const int answer = ipasir_solve(t->solver);
  EXPECT(t, answer == 0 || answer == 10 || answer == 20);
  if (answer) return (pawl_status)answer;
  if (pawl_error(t->solver)) return pawl_error(t->solver);
  return solve_is_refused(t, lits, kind) ? PAWL_ERROR_STATE : PAWL_UNKNOWN;
}

void begin_answer(tester *t, pawl_status answer, lit_set assumptions) {
  t->answer = answer;
  t->assumed.size = 0;
  EACH(int32_t, lit, t->queued) note_literal(t, &t->assumed, lit);
  for (size_t i = 0; i < assumptions.size; i++) note_literal(t, &t->assumed, assumptions.at[i]);
  t->queued.size = 0;
  t->selected.size = 0;
  EACH(int32_t, group, t->frames) PUSH(&t->memory, t->selected, group);
  if (t->next_solve) PUSH(&t->memory, t->selected, t->next_solve);
  t->next_solve = 0;
  t->changed = t->held_since = false;
  t->held = t->holder.held.stream.size;
  t->solved = t->clauses.size;
  t->used = true;
  t->verified = t->partial = false;
  table_release(&t->memory, &t->values);
}

static void call_solve(tester *t, lit_set lits, call_kind kind) {
  if (!t->verified) inspect_answer(t, EMPTY_SET);
  const bool refused = solve_is_refused(t, lits, kind);
  if (refused && !all_literals(lits)) return; // Either error would be right.
  t->spoiled |= !all_literals(lits);
  const int64_t conflicts = statistic_value(t, "conflicts"), ticks = statistic_value(t, "ticks");
  const int64_t repairs = statistic_value(t, "repairs");
  t->polls = 0;
  lit_set implied = EMPTY_SET;
  const pawl_status status = run_solve(t, lits, kind, &implied);
  const pawl_status success = kind == CALL_PROPAGATE ? PAWL_OK : PAWL_SAT;
  const pawl_status any_answer = status == success || status == PAWL_UNSAT ? status : PAWL_UNKNOWN;
  if (!expect_status(t, status, refused ? PAWL_ERROR_STATE : any_answer)) return;
  begin_answer(t, status, lits);
  t->seen[SEEN_DEEP_SOLVES] += has_standing_frames(t->solver);
  if (t->holder.solver) t->seen[SEEN_THEORY_REPAIRS] += statistic_value(t, "repairs") - repairs;
  EXPECT(t, pawl_max_variable(t->solver) >= t->max_variable);
  EXPECT(t, pawl_max_variable(t->solver) <= MAX(t->max_variable, t->max_held));
  const int64_t spent = statistic_value(t, "conflicts") - conflicts;
  judge_stop(t, spent, statistic_value(t, "ticks") - ticks);
  judge_answer(t);
  if (status == PAWL_SAT) verify_priorities(t);
  if (status == PAWL_OK) verify_implied(t, implied);
  else EXPECT(t, !implied.size);
  record_answer(t);
  PUSH(&t->memory, t->trace, (uint64_t)spent * 32 + (uint64_t)status);
}

// ---- The other calls ----

static void call_option(tester *t, const char *name, int64_t value) {
  const bool certify = !strcmp(name, "certify");
  if (t->spoiled || (certify && (t->twin || t->used || t->unproved))) return;
  if (t->without_symmetry && !strcmp(name, "symmetry")) return;
  t->capped |= value && !strcmp(name, "memory_limit");
  if (expect_status(t, pawl_set_option(t->solver, name, value), PAWL_OK))
    EXPECT(t, option_value(t, name) == value);
}

static void make_call(tester *t, script_call call) {
  const lit_set numbers = SET_OF(call.numbers);
  const int32_t first = numbers.size ? numbers.at[0] : 0;
  switch (call.kind) {
  case CALL_MONITOR:
    if (!t->twin && !t->used && !t->monitor && !t->unproved) t->monitor = monitor_attach(t->solver);
    break;
  case CALL_PROOF: start_proof(t, first); break;
  case CALL_OPTION: call_option(t, call.option, call.value); break;
  case CALL_CLAUSE: call_clause(t, numbers, false); break;
  case CALL_ASSUME_CLAUSE: call_clause(t, numbers, true); break;
  case CALL_XOR:
  case CALL_AT_MOST: call_constraint(t, call.kind, numbers); break;
  case CALL_PUSH: call_frame(t, true); break;
  case CALL_POP: call_frame(t, false); break;
  case CALL_CLAUSES: call_clauses(t, numbers); break;
  case CALL_ADD: call_add(t, numbers); break;
  case CALL_ASSUME: call_assume(t, numbers); break;
  case CALL_SOLVE:
  case CALL_PROPAGATE: call_solve(t, numbers, call.kind); break;
  case CALL_IPASIR_SOLVE: call_solve(t, EMPTY_SET, call.kind); break;
  case CALL_MINIMIZE: call_minimize(t, first); break;
  case CALL_FIXED: call_fixed(t, numbers); break;
  case CALL_CLONE: call_clone(t); break;
  case CALL_INSPECT: inspect_answer(t, all_literals(numbers) ? numbers : EMPTY_SET); break;
  case CALL_BLOCK: call_block(t, numbers); break;
  case CALL_PHASE:
  case CALL_UNPHASE:
  case CALL_PRIORITY:
  case CALL_FREEZE: call_wish(t, call.kind, numbers); break;
  case CALL_INTERRUPT:
    pawl_interrupt(t->solver);
    t->interrupted = true;
    break;
  case CALL_TERMINATE: set_ipasir_terminate(t, first); break;
  case CALL_LEARN: set_ipasir_learn(t, first); break;
  case CALL_CALLBACKS: set_callback_table(t, numbers); break;
  case CALL_MISUSE: misuse(t, (uint32_t)first); break;
  case CALL_HOLD: call_hold(t, numbers); break;
  case CALL_THREADS: call_threads(t, first); break;
  case CALL_SHARE: call_share(t, numbers); break;
  case CALL_SPLIT: call_split(t, numbers); break;
  case CALL_SIMPLIFY: call_simplify(t, first); break;
  default: call_task(t, call.kind, numbers);
  }
}

// ---- A run ----

static void begin_run(tester *t, bool twin, int64_t *seen) {
  *t = (tester){.twin = twin, .learn_limit = -1};
  t->seen = seen;
  context_init(&t->memory, NULL);
  cdcl_init(&t->oracle);
  holder_init(&t->holder, 0);
  t->solver = twin ? ipasir_init() : new_metered_solver(&t->meter);
  EXPECT(t, t->solver);
}

static void make_calls(tester *t, const script *s) {
  EACH(script_call, call, s->calls) {
    t->line++;
    make_call(t, call);
    t->spoiled |= t->capped && pawl_error(t->solver) == PAWL_ERROR_MEMORY;
    EXPECT(t, t->spoiled == (pawl_error(t->solver) != PAWL_OK));
  }
  inspect_answer(t, EMPTY_SET);
}

static void end_run(tester *t) {
  pawl_solver *solver = t->solver;
  t->had_matrix = statistic_value(t, "matrices");
  t->solver = NULL;
  if (t->twin) ipasir_release(solver);
  else pawl_delete(solver);
  EXPECT(t, t->meter.bytes == 0);
  check_proof(t);
  t->seen[SEEN_LASTING_ERRORS] += t->spoiled;
  if (t->monitor) t->seen[SEEN_MONITORED_STEPS] += monitor_release(t->monitor);
  cdcl_release(&t->oracle);
  holder_release(&t->holder);
}

// The checker's memory counts against the cap, so under one the runs may end at different calls.
static void compare_runs(const tester *first, const tester *twin) {
  if (first->had_matrix || twin->had_matrix) return;
  if (first->had_invented_rails || twin->had_invented_rails) return;
  if (!first->capped) EXPECT(twin, first->trace.size == twin->trace.size);
  for (size_t i = 0; i < MIN(first->trace.size, twin->trace.size); i++)
    EXPECT(twin, first->trace.at[i] == twin->trace.at[i]);
}

static void run_twin(tester *twin, const script *s, bool certify, bool without_symmetry) {
  int64_t unused[SEEN_KINDS] = {0};
  begin_run(twin, true, unused);
  twin->without_symmetry = without_symmetry;
  EXPECT(twin, pawl_set_option(twin->solver, "certify", certify) == PAWL_OK);
  EXPECT(twin, pawl_set_option(twin->solver, "symmetry", !without_symmetry) == PAWL_OK);
  make_calls(twin, s);
  end_run(twin);
  twin->seen = NULL;
}

static void expect_same_run(const script *s, const tester *first, bool certify,
                            bool without_symmetry) {
  tester twin;
  run_twin(&twin, s, certify, without_symmetry);
  compare_runs(first, &twin);
  context_release(&twin.memory);
}

// A proof turns symmetry breaking off. So a run that had none is first repeated as it is, and the
// comparison with `certify` is then between two runs without that technique.
static void run_twins(const script *s, const tester *first, bool certify) {
  if (certify || first->format) {
    expect_same_run(s, first, !certify, true);
    return;
  }
  expect_same_run(s, first, false, false);
  tester plain;
  run_twin(&plain, s, false, true);
  expect_same_run(s, &plain, true, true);
  context_release(&plain.memory);
}

void replay_script(const script *s, run_totals *totals) {
  tester first;
  begin_run(&first, false, totals->seen);
  make_calls(&first, s);
  for (size_t i = 0; pawl_statistic_at(i); i++) {
    EXPECT(&first, i < MAX_STATISTICS);
    totals->statistics[i] += statistic_value(&first, pawl_statistic_at(i));
  }
  const int64_t certify = option_value(&first, "certify");
  end_run(&first);
  if (!first.unproved) run_twins(s, &first, certify);
  context_release(&first.memory);
}
