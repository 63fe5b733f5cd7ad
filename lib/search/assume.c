// Assumptions are the lowest decisions, one a level, as in Eén and Sörensson, "Temporal Induction
// by Incremental SAT Solving". Levels survive from one solve to the next while their decisions are
// still assumed, in whatever order.
#include "engine/trail.h"
#include "search/rules.h"

// Marks the assumptions and drops repeats. A variable that is new since the last solve is likely an
// activation literal that will soon be retired, so it goes last, where that undoes the least.
static void arrange(search_state *s) {
  engine *e = s->engine;
  u32_vector *lits = &s->assumptions.lits;
  size_t kept = 0;
  e->lemma.size = 0;
  EACH(lit, l, *lits) {
    if (is_assumed(e, l)) continue;
    e->flags[var_of(l)].assumed |= sign_bit(l);
    if (var_of(l) < s->assumptions.first_new) lits->at[kept++] = l;
    else PUSH(e->context, e->lemma, l);
  }
  EACH(lit, l, e->lemma) lits->at[kept++] = l;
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
  arrange(s);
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
  s->assumptions.first_new = s->engine->variables;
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
