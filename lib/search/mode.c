// The search alternates between a focused mode, good at refuting, and a stable one, good at finding
// models (Oh, "Between SAT and UNSAT"). Each stable mode gets the ticks that the focused one took.
#include "engine/trail.h"
#include "search/order.h"
#include "search/rules.h"
#include "search/search.h"

static bool is_the_only_mode(const search_state *s) {
  return chosen_modes(s->engine) == (s->mode.stable ? STABLE_ONLY : FOCUSED_ONLY);
}

void search_take_preset(search_state *s) {
  if (is_the_only_mode(s)) s->mode.due = INT64_MAX;
  else if (chosen_modes(s->engine) != BOTH_MODES || s->mode.due == INT64_MAX) s->mode.due = 1;
}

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
  search_take_preset(s);
  reset_restarts(s);
  report(e, m->stable ? "stable" : "focused");
}
