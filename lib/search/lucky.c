// Some formulas are satisfied by deciding all variables in order, all true or all false, with
// propagation in between. Each of those four tries ends at its first conflict, and they are made
// once, when the loading of the formula has paid for them.
#include "engine/trail.h"
#include "search/rules.h"

static bool try_pattern(engine *e, bool forward, bool negative) {
  for (uint32_t i = 0; i < e->variables && !e->stopping; i++) {
    const var v = forward ? i : e->variables - 1 - i;
    if (e->values[make_lit(v, negative)] || e->flags[v].eliminated) continue;
    decide(e, make_lit(v, negative));
    if (!is_clause(propagate(e))) continue;
    backtrack(e, 0);
    return false;
  }
  return true;
}

void try_lucky_phases(search_state *s) {
  engine *e = s->engine;
  s->phases.tried_luck = true;
  if (!e->options.lucky || e->level || s->assumptions.lits.size || s->phases.forced ||
      e->theory_count)
    return;
  bool lucky = false;
  e->probing = true;
  for (unsigned i = 0; i < 4 && !lucky; i++)
    lucky = try_pattern(e, i < 2, (i & 1) == e->options.phase);
  e->probing = false;
  e->stats.lucky += lucky && !e->stopping;
}
