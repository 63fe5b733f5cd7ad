// The search alternates between a focused mode, good at refuting, and a stable one, good at finding
// models (Oh, "Between SAT and UNSAT"). Each stable mode gets the ticks that the focused one took.
#include "engine/trail.h"
#include "search/order.h"
#include "search/rules.h"

void switch_mode(search_state *s) {
  engine *e = s->engine;
  mode *m = &s->mode;
  backtrack(e, s->assumptions.levels);
  m->stable = !m->stable;
  order_refresh(s);
  const int64_t round = ++e->stats.mode_switches / 2 + 1, now = search_ticks(s);
  if (m->stable) m->due = now + (now - m->since);
  else m->due = e->stats.conflicts + growing_interval(e->options.mode_interval, round, 4);
  m->since = now;
  reset_restarts(s);
  report(e, m->stable ? "stable" : "focused");
}
