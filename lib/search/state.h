// The state of the search strategy. Each part belongs to the file of its name.
#ifndef PAWL_SEARCH_STATE_H
#define PAWL_SEARCH_STATE_H

#include "base/heap.h"
#include "engine/analyze.h"
#include <math.h>

// order.c: focused mode takes the variable that was last in a conflict (VMTF), stable mode the one
// with the highest decayed count of conflicts (VSIDS).
typedef struct {
  var older, newer;
  uint32_t stamp; // Rises towards the front of the queue; 0 if not in it.
} queue_link;

typedef struct {
  queue_link *links;
  var oldest, newest;
  var cursor; // Every newer variable is assigned.
  uint32_t cursor_stamp, last_stamp;
  heap scores; // Sized only in stable mode.
  double increment;
  int64_t random_rounds, random_from, random_until; // In conflicts.
} order;

// phases.c: each is 1, -1, or 0 for none.
typedef struct {
  int8_t saved;  // The last value.
  int8_t target; // In the longest trail without a conflict since the last change of phases.
  int8_t best;   // Likewise, since it was last used.
  int8_t forced; // The user's preference.
} phase;

typedef struct {
  phase *of;
  uint32_t target_size, best_size;
  int64_t forced;    // How many preferences the user has given.
  int64_t last_walk; // In search ticks.
  bool tried_luck;
  int64_t due; // In conflicts.
} phases;

// An exponential moving average, corrected for its start at 0.
typedef struct {
  double sum, weight;
} average;

static inline void update_average(average *a, double sample, double rate) {
  a->sum += rate * (sample - a->sum);
  a->weight += rate * (1 - a->weight);
}

static inline double average_of(const average *a) { return a->weight > 0 ? a->sum / a->weight : 0; }

// restart.c
typedef struct {
  average fast_glue, slow_glue; // Of focused mode.
  int64_t earliest;             // In conflicts.
  uint64_t round, step;         // Reluctant doubling, for stable mode.
} restarts;

// mode.c
typedef struct {
  bool stable;
  int64_t due;   // In conflicts while focused, in search ticks while stable.
  int64_t since; // In search ticks.
} mode;

// forget.c
enum { RECENT = 4 };
typedef struct {
  glue_usage usage[2];       // By mode.
  clause_ref recent[RECENT]; // The last learned clauses, oldest first.
  uint32_t recent_count;
  int64_t collections; // The engine's count when those were noted.
  int64_t rounds, due;
} forgetting;

// assume.c
typedef struct {
  u32_vector lits;
  uint32_t held;   // So many of them, from the first, are true...
  uint32_t levels; // ...on these lowest levels, whose decisions are all assumptions.
  var first_new;   // The variables from here on have come since the last solve.
  lit failed;      // The one found false, or NO_LIT.
} assumption_state;

// bump.c
typedef struct {
  average decisions; // Between conflicts, in stable mode.
  int64_t last_decisions;
  uint32_t delay, wait; // Conflicts for which the reason side is left alone.
} bumping;

// repair.c
typedef struct {
  clause_ref ref;
  uint32_t next; // An entry plus 1, or 0.
} supported;

typedef struct {
  int8_t *model;   // By variable: 1 or -1.
  uint32_t *first; // By literal: an entry plus 1, or 0.
  uint32_t known, capacity;
  VECTOR(supported) entries;
  u32_vector pending; // Entries with no support.
  uint32_t settled,
      binaries_settled;      // So many pending and new binary clauses are true on the trail.
  uint32_t checked, adopted; // Trail positions.
  clause_ref scanned;
  bool has_model;       // Some solve has found one.
  int64_t deadline;     // In conflicts; 0 if this solve does not try.
  uint32_t delay, wait; // Solves that do not try, after a try was given up.
} repair_state;

// inprocess.c
typedef struct {
  int64_t count;
  int64_t due;   // In conflicts.
  int64_t ticks; // Search ticks at the last round.
} round_schedule;

typedef struct {
  uint32_t rounds, left;
} delay;

typedef struct {
  round_schedule probing, elimination;
  delay congruence, sweeping, factoring;
  uint32_t bound;      // Clauses that an elimination may add.
  int64_t solve_start; // In search ticks.
  int64_t first_solve; // The search ticks up to the first answer.
  uint32_t sweep_cycles;
  lit cursor; // Of transitive reduction.
} inprocessing;

typedef struct {
  engine *engine;
  uint32_t known, capacity; // Variables in the order, and room in the arrays.
  uint32_t cold;            // Inactive variables that the last compaction kept.
  order order;
  phases phases;
  restarts restarts;
  mode mode;
  forgetting forgetting;
  assumption_state assumptions;
  bumping bumping;
  repair_state repair;
  inprocessing inprocessing;
  int64_t overhead;     // Ticks spent on anything but search.
  int64_t last_cleanup; // In ticks.
  int64_t looked_at;    // In conflicts: when this solve last found no simplification due.
  int64_t conflict_deadline;
  int64_t next_import; // In conflicts; INT64_MAX if there is no one to ask.
  // One call makes many searches and keeps the engine's literals, so there is no compaction.
  bool in_series;
  bool answered; // Some solve has ended with an answer...
  bool resuming; // ...but the last one was stopped, so this one likely goes on with its task.
} search_state;

static inline int64_t search_ticks(const search_state *s) {
  return s->engine->stats.ticks - s->overhead;
}

// A preset is a choice of modes, and whether the first phase is the opposite of the option's.
enum { BOTH_MODES, STABLE_ONLY, FOCUSED_ONLY, MODE_CHOICES };

static inline int64_t chosen_modes(const engine *e) { return e->options.preset % MODE_CHOICES; }
static inline bool flips_phase(const engine *e) { return e->options.preset >= MODE_CHOICES; }

// interval * n * log(n)^power, roughly, and just `interval` for n = 1.
static inline int64_t growing_interval(int64_t interval, int64_t n, int power) {
  return (int64_t)((double)interval * (double)n * pow(log10((double)n + 9), power));
}

#endif
