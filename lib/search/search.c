#include "search/search.h"
#include "engine/lists.h"
#include "engine/theory.h"
#include "engine/trail.h"
#include "search/order.h"
#include "search/repair.h"
#include "search/rules.h"

// The options are final only now.
static void start_schedules(search_state *s) {
  const options *o = &s->engine->options;
  s->mode.due = o->mode_interval;
  s->order.random_from = o->mode_interval / 2;
  s->mode.since = search_ticks(s);
  s->phases.due = o->rephase_interval;
  s->forgetting.due = o->forget_interval;
  s->last_cleanup = INT64_MIN / 2;
  s->inprocessing.probing.due = o->probe_interval / 10;
  s->inprocessing.elimination.due = o->eliminate_interval / 3;
  reset_restarts(s);
}

void search_begin(search_state *s, int64_t conflict_deadline) {
  if (!s->mode.due) start_schedules(s);
  search_take_preset(s);
  s->conflict_deadline = conflict_deadline;
  s->looked_at = -1;
  if (!s->resuming) s->inprocessing.solve_start = search_ticks(s);
  if (s->answered && !s->resuming) put_off_restarts(s);
  begin_repair(s);
  search_sync(s);
  begin_assumptions(s);
}

void search_end(search_state *s, search_result result) {
  if (!s->answered) s->inprocessing.first_solve = search_ticks(s);
  s->answered |= result == SEARCH_SAT || result == SEARCH_UNSAT;
  s->resuming = result == SEARCH_STOPPED;
  end_assumptions(s);
  end_repair(s);
}

static void learn(search_state *s, handle conflict) {
  engine *e = s->engine;
  const analysis result = analyze(e, conflict, s->forgetting.usage + s->mode.stable);
  e->stats.conflicts++;
  if (result != LEARNED) return;
  note_glue(s, lemma_glue(e));
  bump(s);
  if (s->mode.stable) note_progress(s);
  forget_subsumed(s, jump(e));
}

static void import(search_state *s) {
  const engine *e = s->engine;
  s->next_import = e->stats.conflicts + 1 + e->options.import_interval;
  e->listeners.import(e->listeners.solver);
}

// Gives whether the theories leave all as it is.
static bool consult(search_state *s, bool (*question)(engine *, handle *)) {
  handle conflict = NO_CLAUSE;
  const bool quiet = question(s->engine, &conflict);
  search_sync(s);
  if (is_clause(conflict)) learn(s, conflict);
  return quiet;
}

static inline bool theories_act(search_state *s, bool (*question)(engine *, handle *)) {
  return UNLIKELY(s->engine->theory_count) && !consult(s, question);
}

// A clean-up passes over the whole formula, so it waits until other work has paid for it; but not
// long if it will free many variables, as when a client retires activation literals.
static bool cleanup_due(const search_state *s) {
  const engine *e = s->engine;
  const int64_t fixed = e->stats.fixed - e->cleaned;
  if (!fixed) return false;
  const int64_t price = fixed > e->variables / 4 + 16 ? 1 : e->options.clean_interval;
  return (double)(e->stats.ticks - s->last_cleanup) >= (double)price * (double)formula_size(e);
}

static void cleanup(search_state *s) {
  engine *e = s->engine;
  backtrack(e, 0);
  if (propagate_root(e)) clean_root(e);
  s->last_cleanup = e->stats.ticks;
}

static bool compaction_pays(const search_state *s) {
  const engine *e = s->engine;
  const uint32_t inactive = e->fixed + e->eliminated;
  return !e->inconsistent && !e->stopping && !s->in_series &&
         (inactive > s->cold + active_variables(e) / 10 || e->dead_records > e->eliminated);
}

// Runs a step that is not search, and charges it to a timer.
static void aside(search_state *s, void (*step)(search_state *), int64_t *timer) {
  const int64_t ticks = s->engine->stats.ticks, start = microseconds();
  step(s);
  s->overhead += s->engine->stats.ticks - ticks;
  *timer += microseconds() - start;
}

// Each of these ends on level 0 with a clean root. One look a solve and one a conflict is enough.
static inline bool simplify_if_due(search_state *s) {
  statistics *stats = &s->engine->stats;
  if (s->looked_at == stats->conflicts) return false;
  if (probing_due(s)) aside(s, probing_round, &stats->time_simplify);
  else if (elimination_due(s)) aside(s, elimination_round, &stats->time_simplify);
  else if (cleanup_due(s)) aside(s, cleanup, &stats->time_clean);
  else s->looked_at = stats->conflicts;
  return s->looked_at != stats->conflicts;
}

// False if no decision is needed: there is a model.
static inline bool decide_next(search_state *s) {
  engine *e = s->engine;
  lit l = UNLIKELY(e->theory_count) ? theory_decision(e) : NO_LIT;
  if (l == NO_LIT) l = repair_pays(s) ? next_repair(s) : decision_literal(s, decision_variable(s));
  if (l == NO_LIT) return false;
  e->stats.decisions++;
  decide(e, l);
  return true;
}

static search_result found_model(search_state *s) {
  engine *e = s->engine;
  e->stats.repairs += !all_assigned(e);
  adopt_model(s);
  e->completion = s->repair.model;
  return SEARCH_SAT;
}

// The kept trail may answer solve after solve with no search, so each begins with this.
bool search_tidy_up(search_state *s) {
  if (s->engine->stopping || !cleanup_due(s)) return false;
  aside(s, cleanup, &s->engine->stats.time_clean);
  return compaction_pays(s);
}

search_result search_run(search_state *s) {
  engine *e = s->engine;
  if (s->answered && search_tidy_up(s)) return SEARCH_PAUSED;
  while (!e->inconsistent) {
    const handle conflict = propagate(e);
    if (is_clause(conflict)) learn(s, conflict);
    else if (search_must_stop(s)) return SEARCH_STOPPED;
    else if (theories_act(s, theories_rest)) continue;
    else if (!s->phases.tried_luck) aside(s, try_lucky_phases, &e->stats.time_rephase);
    else if (assumptions_hold(s) && all_assigned(e)) {
      if (!theories_act(s, theories_accept)) return found_model(s);
    } else if (simplify_if_due(s)) {
      if (compaction_pays(s)) return SEARCH_PAUSED;
    } else if (!assumptions_hold(s)) {
      if (!decide_assumption(s)) break;
    } else if (e->stats.conflicts >= s->next_import) import(s);
    else if (forget_due(s)) aside(s, forget, &e->stats.time_forget);
    else if (switch_due(s)) switch_mode(s);
    else if (restart_due(s)) restart(s);
    else if (rephase_due(s)) aside(s, rephase, &e->stats.time_rephase);
    else if (!decide_next(s)) return found_model(s);
  }
  return SEARCH_UNSAT;
}

search_result search_follow(search_state *s, lit_span model) {
  engine *e = s->engine;
  backtrack(e, s->assumptions.levels);
  for (uint32_t next = 0; !e->inconsistent;) {
    const handle conflict = propagate(e);
    if (is_clause(conflict)) learn(s, conflict), next = 0;
    else if (search_must_stop(s)) return SEARCH_STOPPED;
    else if (!assumptions_hold(s)) {
      if (!decide_assumption(s)) break;
    } else if (all_assigned(e)) return found_model(s);
    else if (next == model.size) decide(e, decision_literal(s, next_variable(s)));
    else if (!e->values[model.at[next++]]) decide(e, model.at[next - 1]);
  }
  return SEARCH_UNSAT;
}

// Units that came while levels were kept stand among those, where every answer must pass over them.
static bool has_many_late_units(const engine *e) {
  if (!e->level) return false;
  const uint32_t start = e->frames.at[1].start;
  return e->fixed - start > (e->assigned - start) / 2 + 16;
}

search_result search_assume(search_state *s) {
  engine *e = s->engine;
  if (search_tidy_up(s)) return SEARCH_PAUSED;
  backtrack(e, has_many_late_units(e) ? 0 : s->assumptions.levels);
  while (!e->inconsistent) {
    const handle conflict = propagate(e);
    if (is_clause(conflict)) learn(s, conflict);
    else if (search_must_stop(s)) return SEARCH_STOPPED;
    else if (theories_act(s, theories_rest)) continue;
    else if (forget_due(s)) aside(s, forget, &e->stats.time_forget);
    else if (assumptions_hold(s)) return SEARCH_ASSUMED;
    else if (!decide_assumption(s)) break;
  }
  return SEARCH_UNSAT;
}
