// Assumptions are the lowest decisions, one a level, as in Eén and Sörensson, "Temporal Induction
// by Incremental SAT Solving". Levels survive from one solve to the next while their decisions are
// still assumed, in whatever order.
#include "engine/trail.h"
#include "search/rules.h"

static void drop_repeats_and_mark(search_state *s) {
  engine *e = s->engine;
  u32_vector *lits = &s->assumptions.lits;
  size_t kept = 0;
  EACH(lit, l, *lits) {
    if (is_assumed(e, l)) continue;
    e->flags[var_of(l)].assumed |= sign_bit(l);
    lits->at[kept++] = l;
  }
  tick(e, lits->size / 4);
  lits->size = kept;
}

// Passes over the assumptions that are true on the assumption levels.
static void skip_true(search_state *s) {
  const engine *e = s->engine;
  assumption_state *a = &s->assumptions;
  for (; !assumptions_hold(s); a->held++) {
    const lit l = a->lits.at[a->held];
    if (e->values[l] <= 0 || level_of(e, l) > a->levels) return;
  }
}

void begin_assumptions(search_state *s) {
  engine *e = s->engine;
  assumption_state *a = &s->assumptions;
  drop_repeats_and_mark(s);
  a->failed = NO_LIT;
  a->held = a->levels = 0;
  while (a->levels < e->level && is_assumed(e, decision_of(e, a->levels + 1)))
    e->frames.at[++a->levels].assumed = 0;
  e->stats.reused_levels += a->levels;
  skip_true(s);
  // An old guess, or an old assumption, might go against a preferred phase.
  if (!assumptions_hold(s) || s->phases.forced) backtrack(e, a->levels);
}

void end_assumptions(search_state *s) {
  EACH(lit, l, s->assumptions.lits) s->engine->flags[var_of(l)].assumed = 0;
  s->assumptions.lits.size = s->assumptions.held = s->assumptions.levels = 0;
}

bool decide_assumption(search_state *s) {
  engine *e = s->engine;
  assumption_state *a = &s->assumptions;
  assert(e->level == a->levels);
  skip_true(s);
  if (assumptions_hold(s)) return true;
  const lit next = a->lits.at[a->held];
  if (e->values[next]) {
    a->failed = next;
    return false;
  }
  decide(e, next);
  e->frames.at[++a->levels].assumed = a->held++;
  return true;
}
