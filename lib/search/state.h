// The state of the search strategy. Each part is a module, whose header has its state, and which
// copies, resizes and renumbers that state when state.c asks it to.
#ifndef PAWL_SEARCH_STATE_H
#define PAWL_SEARCH_STATE_H

#include "search/assume.h"
#include "search/breaking.h"
#include "search/bump.h"
#include "search/forget.h"
#include "search/inprocess.h"
#include "search/lucky.h"
#include "search/mode.h"
#include "search/model.h"
#include "search/order.h"
#include "search/phases.h"
#include "search/priority.h"
#include "search/repair.h"
#include "search/restart.h"
#include "search/tidy.h"
#include "structure/parity.h"

struct search_state {
  engine *engine;
  uint32_t known;    // The variables that the parts have taken in.
  uint32_t capacity; // Of their arrays by variable.

  order order;
  phases phases;
  restarts restarts;
  mode mode;
  assumption_state assumptions;
  bumping bumping;
  last_model model;
  repair_state repair;
  tidying tidying;
  forgetting forgetting;
  inprocessing inprocessing;
  parity_state parity;
  breaking breaking;
  priorities priorities;

  // The rest is the main loop's.
  int64_t overhead;          // Ticks spent on anything but search.
  int64_t looked_at;         // In conflicts: when this solve last found no simplification due.
  int64_t conflict_deadline; // Of this solve.
  int64_t next_import;       // In conflicts; INT64_MAX if there is no one to ask.
  bool started;
  bool tried_luck;
  bool answered; // Some solve has ended with an answer.
  bool resuming; // The last one was stopped, so this one likely goes on with its task.
  // One call makes many searches and keeps the engine's literals, so there is no compaction.
  bool in_series;
};

static inline int64_t search_ticks(const search_state *s) {
  return s->engine->stats.ticks - s->overhead;
}

// Forgetting, switching modes and rephasing fall due by conflicts, but pass over the whole formula.
// The conflicts of later solves can be very cheap, so then a step also waits until the search since
// its last time has paid for that pass.
static inline bool has_paid_for_pass(const search_state *s, int64_t last_time) {
  return !s->answered || search_ticks(s) - last_time >= formula_size(s->engine);
}

// For ticks that others have spent on something that is not search, and that earns no rounds.
static inline void count_as_overhead(search_state *s, int64_t ticks) { s->overhead += ticks; }

// Runs a step that is not search, and charges it to a timer.
static inline void aside(search_state *s, void (*step)(search_state *), int64_t *timer) {
  const int64_t start_ticks = s->engine->stats.ticks;
  const int64_t start_time = microseconds();
  step(s);
  s->overhead += s->engine->stats.ticks - start_ticks;
  *timer += microseconds() - start_time;
}

// The state is all zeros.
void search_init(search_state *s, engine *e);

// Sets the first schedules, at the first solve, when the options are final.
void search_start(search_state *s);

// Turns a bitwise copy into a search of its own, over the copy of its engine.
void search_copy(search_state *s, engine *e);

// Takes in the variables that the engine has gained or restored.
void search_sync(search_state *s);

// Renumbers the search, and then the engine.
void search_renumber(search_state *s, const renumbering *plan);

#endif
