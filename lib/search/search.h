// The search, as the layers above see it. Its main loop chooses the next rule of the calculus.
#ifndef PAWL_SEARCH_SEARCH_H
#define PAWL_SEARCH_SEARCH_H

#include "engine/compact.h"
#include "search/state.h"

typedef enum {
  SEARCH_SAT,     // The trail is a model.
  SEARCH_UNSAT,   // The engine is inconsistent, or s->assumptions.failed is false.
  SEARCH_ASSUMED, // The trail has the assumptions and what they propagate.
  SEARCH_STOPPED, // By a budget or by the user.
  SEARCH_PAUSED   // For a compaction, after which it goes on.
} search_result;

void search_init(search_state *s, engine *e);

// Turns a bitwise copy into a search of its own, over the copy of its engine.
void search_detach(search_state *s, engine *e);

// Gives decisions on the variable this value: 1, -1, or 0 for the usual choice.
void force_phase(search_state *s, var v, int8_t value);

// Each is a hint, which the search may soon overwrite.
void suggest_phase(search_state *s, lit l);
// The same for the first so many variables, in either mode.
void suggest_phases(search_state *s, const int8_t *values, uint32_t count);
void prefer_variables(search_state *s, lit_span lits);

// A solve under s->assumptions.lits is a begin, one or more runs, and an end. It stops once
// the count of conflicts reaches the deadline.
void search_begin(search_state *s, int64_t conflict_deadline);
search_result search_run(search_state *s);
// A run that decides nothing but the assumptions.
search_result search_assume(search_state *s);
// A run that decides these literals of a model, and so has next to no conflicts.
search_result search_follow(search_state *s, lit_span model);
void search_end(search_state *s, search_result result);

// For a change of that option in mid-solve.
void search_take_preset(search_state *s);

static inline bool search_must_stop(const search_state *s) {
  return s->engine->stopping || s->engine->stats.conflicts >= s->conflict_deadline;
}

// Ends the run under way as if its conflicts were spent.
static inline void search_give_up(search_state *s) { s->conflict_deadline = 0; }

// Cleans the root if that is due. Gives whether a compaction should follow.
bool search_tidy_up(search_state *s);

// Renumbers the search and the engine, and frees the plan.
void search_compact(search_state *s, renumbering *plan);

#endif
