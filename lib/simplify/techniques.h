// The simplification techniques, one a file. Each runs on level 0, asks for the kind of lists that
// it needs, and ends soon after the ticks reach its deadline or the solve is to stop.
#ifndef PAWL_SIMPLIFY_TECHNIQUES_H
#define PAWL_SIMPLIFY_TECHNIQUES_H

#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/lists.h"
#include "engine/trail.h"

static inline bool may_go_on(const engine *e, int64_t deadline) {
  return e->stats.ticks < deadline && !e->stopping && !e->inconsistent;
}

static inline bool is_satisfied(const engine *e, lit_span lits) {
  EACH(lit, l, lits) {
    if (root_value(e, l) > 0) return true;
  }
  return false;
}

static inline void set_marks(engine *e, lit_span lits, int8_t mark) {
  EACH(lit, l, lits) e->marks[l] = mark;
}

// In dense mode, and with garbage counted.
static inline uint32_t clause_count(const engine *e, lit l) {
  return binaries_of(e, l).size + occurrences_of(e, l).size;
}

static inline bool may_eliminate(const engine *e, var v) {
  return is_active(e, v) && !e->flags[v].pinned;
}

// Each readies the lists and propagates the root. False if the formula is refuted.
static inline bool use_occurrences(engine *e) {
  need_lists(e, true);
  return propagate_dense(e);
}

static inline bool use_watches(engine *e) {
  need_lists(e, false);
  return propagate_root(e);
}

void find_congruences(engine *e, int64_t deadline);
void substitute(engine *e);

// `cycles` counts how often every variable has been swept; the environments grow with it.
void sweep(engine *e, int64_t deadline, uint32_t *cycles);

// Vivifies the clauses with a glue from `low` to `high`, which may be IRREDUNDANT.
void vivify(engine *e, int64_t deadline, uint32_t low, uint32_t high);

void probe_failed_literals(engine *e, int64_t deadline);

// `cursor` is the literal to go on from.
void reduce_transitively(engine *e, int64_t deadline, lit *cursor);

void subsume(engine *e, int64_t deadline);

// One round over the variables that have lost a clause. Each elimination may add `bound` clauses.
// Gives whether it got through them all.
bool eliminate(engine *e, int64_t deadline, uint32_t bound);

// Each new variable must save more than `bound` clauses.
void factor(engine *e, int64_t deadline, uint32_t bound);

#endif
