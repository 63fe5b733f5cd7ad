// The parts of the strategy, as the main loop sees them. Most are a pair: is it due, and do it.
#ifndef PAWL_SEARCH_RULES_H
#define PAWL_SEARCH_RULES_H

#include "search/state.h"

// state.c

// Takes in the variables that the engine has gained or restored.
void search_sync(search_state *s);

// assume.c

// Takes up s->assumptions.lits, and keeps as much of the trail as agrees with them.
void begin_assumptions(search_state *s);
void end_assumptions(search_state *s);
// Decides the next assumption that is not yet true, if any. False if it is false instead.
bool decide_assumption(search_state *s);

static inline bool assumptions_hold(const search_state *s) {
  return s->assumptions.held == s->assumptions.lits.size;
}

static inline void undo_assumptions(search_state *s, uint32_t level) {
  if (level >= s->assumptions.levels) return;
  s->assumptions.levels = level;
  s->assumptions.held = s->engine->frames.at[level + 1].assumed;
}

// bump.c

// Rewards the variables of the conflict just analysed.
void bump(search_state *s);

// phases.c

lit decision_literal(const search_state *s, var v);
// Remembers the trail below the current level if it is the longest so far.
void note_progress(search_state *s);
void rephase(search_state *s);

static inline bool rephase_due(const search_state *s) {
  return s->mode.stable && s->engine->stats.conflicts >= s->phases.due;
}

// lucky.c

// May leave a model on the trail.
void try_lucky_phases(search_state *s);

// inprocess.c

bool probing_due(const search_state *s);
void probing_round(search_state *s);
bool elimination_due(const search_state *s);
void elimination_round(search_state *s);

// restart.c

void note_glue(search_state *s, uint32_t glue);
void reset_restarts(search_state *s);
void put_off_restarts(search_state *s);
bool restart_due(const search_state *s);
void restart(search_state *s);

// mode.c

void switch_mode(search_state *s);

static inline bool switch_due(const search_state *s) {
  return (s->mode.stable ? search_ticks(s) : s->engine->stats.conflicts) >= s->mode.due;
}

// forget.c

// The glue up to which clauses make the given share of all uses in analysis.
uint32_t glue_limit(const glue_usage *usage, double share);
void forget(search_state *s);
// Forgets those of the last few learned clauses that the new one subsumes.
void forget_subsumed(search_state *s, handle learned);

static inline bool forget_due(const search_state *s) {
  return s->engine->stats.conflicts >= s->forgetting.due;
}

#endif
