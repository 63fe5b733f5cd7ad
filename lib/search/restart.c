// Focused mode restarts when recent clauses have more glue than usual (Biere and Fröhlich,
// "Evaluating CDCL Restart Schemes"); stable mode by Knuth's reluctant doubling. A restart keeps
// the levels that would be decided again (van der Tak, Ramos and Heule, "Reusing the Assignment
// Trail").
#include "engine/trail.h"
#include "search/order.h"
#include "search/rules.h"

static const double FAST_RATE = 1.0 / 33, SLOW_RATE = 1e-5, MARGIN = 1.1;
enum { MAX_STEP = 1024 };

void note_glue(search_state *s, uint32_t glue) {
  if (s->mode.stable) return;
  update_average(&s->restarts.fast_glue, glue, FAST_RATE);
  update_average(&s->restarts.slow_glue, glue, SLOW_RATE);
}

static void schedule(search_state *s) {
  const engine *e = s->engine;
  restarts *r = &s->restarts;
  r->earliest = e->stats.conflicts;
  if (s->mode.stable) r->earliest += (int64_t)r->step * e->options.restart_interval;
  else r->earliest += (int64_t)log10((double)e->stats.restarts + 10);
}

void reset_restarts(search_state *s) {
  s->restarts.round = s->restarts.step = 1;
  schedule(s);
}

// A later solve starts with an order and phases that suit the formula, and most end within a few
// conflicts. There a restart would mostly propagate the same literals again.
void put_off_restarts(search_state *s) {
  const engine *e = s->engine;
  s->restarts.earliest =
      MAX(s->restarts.earliest, e->stats.conflicts + e->options.restart_interval / 4);
}

bool restart_due(const search_state *s) {
  const restarts *r = &s->restarts;
  if (s->engine->stats.conflicts < r->earliest || s->engine->level <= s->assumptions.levels)
    return false;
  return s->mode.stable ||
         r->fast_glue.sum * r->slow_glue.weight > MARGIN * r->slow_glue.sum * r->fast_glue.weight;
}

static void double_reluctantly(restarts *r) {
  if ((r->round & -r->round) == r->step) r->round++, r->step = 1;
  else r->step *= 2;
  if (r->step > MAX_STEP) r->round = r->step = 1;
}

void restart(search_state *s) {
  engine *e = s->engine;
  e->stats.restarts++;
  const var next = next_variable(s);
  uint32_t level = s->assumptions.levels;
  while (level < e->level && is_preferred(s, var_of(decision_of(e, level + 1)), next)) level++;
  e->stats.reused_levels += level - s->assumptions.levels;
  backtrack(e, level);
  if (s->mode.stable) double_reluctantly(&s->restarts);
  schedule(s);
}
