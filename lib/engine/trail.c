#include "engine/trail.h"
#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/observe.h"
#include "engine/theory.h"

void decide(engine *e, lit decision) {
  OBSERVE(decide, e, decision);
  RESERVE(e->context, e->frames, (size_t)e->level + 2);
  e->frames.at[++e->level] = (frame){.start = e->assigned};
  assign(e, decision, e->level, BY_NOTHING, 0);
}

static void assign_at_root(engine *e, lit unit, clause_id id) {
  if (e->proof) e->unit_ids[var_of(unit)] = id;
  assign(e, unit, 0, BY_NOTHING, 0);
  e->fixed++;
  e->stats.fixed++;
  share_clause(e, (lit_span){&unit, 1}, 0);
}

void fix(engine *e, lit unit, clause_id id) {
  OBSERVE(propagate, e, unit, 0, (lit_span){&unit, 1});
  assign_at_root(e, unit, id);
}

void imply(engine *e, lit implied, handle reason) {
  const lit_span lits = lits_of(e, &reason);
  uint32_t level = 0;
  EACH(lit, l, lits) {
    if (l != implied) level = MAX(level, level_of(e, l));
  }
  OBSERVE(propagate, e, implied, level, lits);
  if (!level) {
    const lit_span unit = {&implied, 1};
    justify_by_trail(e, unit, reason);
    assign_at_root(e, implied, log_derived(e, unit));
  } else if (is_binary(reason)) {
    assign(e, implied, level, BY_BINARY, lits.at[0] ^ lits.at[1] ^ implied);
  } else assign(e, implied, level, BY_LONG, ref_of(reason));
}

bool propagate_root(engine *e) {
  assert(!e->level);
  if (e->inconsistent) return false;
  const handle conflict = propagate(e);
  if (is_clause(conflict)) refute(e, conflict);
  return !e->inconsistent;
}

// Literals of lower levels close ranks and are propagated again: the watches they passed over may
// have relied on a literal that is now gone.
void backtrack(engine *e, uint32_t level) {
  if (level >= e->level) return;
  OBSERVE(backtrack, e, level);
  if (!e->probing) e->listeners.undo(e->listeners.search, level);
  if (UNLIKELY(e->theory_count)) undo_theories(e, level);
  const uint32_t start = e->frames.at[level + 1].start, end = e->assigned;
  int8_t *values = e->values;
  assignment *vars = e->vars;
  lit *trail = e->trail;
  uint32_t kept = start;
  for (uint32_t i = start; i < end; i++) {
    const lit l = trail[i];
    if (LIKELY(vars[var_of(l)].level > level)) values[l & ~1U] = values[l | 1] = 0;
    else {
      vars[var_of(l)].position = kept;
      trail[kept++] = l;
    }
  }
  e->assigned = kept;
  e->propagated = MIN(e->propagated, start);
  e->level = level;
}

void backjump(engine *e, uint32_t above, uint32_t goal) {
  const bool stay = e->options.chrono && goal && above - 1 - goal > e->options.chrono_interval;
  e->stats.chrono_backtracks += stay;
  backtrack(e, stay ? above - 1 : goal);
}
