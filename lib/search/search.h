// The main loop: which rule of the calculus to apply next.
#ifndef PAWL_SEARCH_SEARCH_H
#define PAWL_SEARCH_SEARCH_H

#include "engine/compact.h"
#include "search/state.h"

typedef enum {
  SEARCH_SAT,     // The trail is a model.
  SEARCH_UNSAT,   // The engine is inconsistent, or s->assumptions.failed is false.
  SEARCH_STOPPED, // By a budget or by the user.
  SEARCH_PAUSED   // For a compaction, after which it goes on.
} search_result;

void search_init(search_state *s, engine *e);

// Gives decisions on the variable this value: 1, -1, or 0 for the usual choice.
void force_phase(search_state *s, var v, int8_t value);

// A solve under s->assumptions.lits is a begin, one or more runs, and an end.
void search_begin(search_state *s);
search_result search_run(search_state *s);
void search_end(search_state *s);

// Renumbers the search and the engine, and frees the plan.
void search_compact(search_state *s, renumbering *plan);

#endif
