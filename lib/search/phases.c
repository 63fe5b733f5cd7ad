// Which value to give a decision: phase saving, and the target phases and rephasing of Biere and
// Fleury, "Chasing Target Phases".
#include "engine/trail.h"
#include "search/rules.h"
#include "simplify/walk.h"

static int8_t initial_phase(const engine *e) { return e->options.phase != flips_phase(e) ? 1 : -1; }

// One focused mode in four ignores the saved phases, to see other parts of the space.
static int8_t mode_phase(const search_state *s, const phase *p) {
  if (s->mode.stable) return p->target;
  if (chosen_modes(s->engine) != BOTH_MODES) return 0;
  const int64_t turn = s->engine->stats.mode_switches / 2 % 8;
  return (int8_t)(initial_phase(s->engine) * ((turn == 1) - (turn == 3)));
}

lit decision_literal(const search_state *s, var v) {
  const phase *p = s->phases.of + v;
  int8_t value = p->forced;
  if (!value) value = mode_phase(s, p);
  if (!value) value = p->saved;
  if (!value) value = initial_phase(s->engine);
  return make_lit(v, value < 0);
}

void note_progress(search_state *s) {
  engine *e = s->engine;
  phases *p = &s->phases;
  const uint32_t end = e->frames.at[e->level].start;
  const uint32_t size = end + e->eliminated + (uint32_t)(e->stats.fixed - e->fixed);
  const bool target = size > p->target_size, best = size > p->best_size;
  if (!e->level || !(target || best)) return;
  for (uint32_t i = e->frames.at[1].start; i < end; i++) {
    const lit l = e->trail[i];
    const int8_t value = is_negative(l) ? -1 : 1;
    if (target) p->of[var_of(l)].target = value;
    if (best) p->of[var_of(l)].best = value;
  }
  tick(e, end / 16);
  if (target) p->target_size = size;
  if (best) p->best_size = size;
}

// A walk first indexes the whole formula, so it waits until its share would outweigh that.
static void walk_saved_phases(search_state *s) {
  engine *e = s->engine;
  const int64_t ticks = (search_ticks(s) - s->phases.last_walk) / 2000 * e->options.simplify_effort;
  if (!e->options.walk || 10 * ticks < e->options.simplify_interval * formula_size(e)) return;
  s->phases.last_walk = search_ticks(s);
  phase *of = s->phases.of;
  int8_t *values = reallocate(e->context, NULL, e->variables, sizeof *values);
  for (var v = 0; v < e->variables; v++)
    values[v] = (int8_t)(of[v].saved ? of[v].saved : initial_phase(e));
  walk(e, values, ticks);
  for (var v = 0; v < e->variables; v++) of[v].saved = values[v];
  deallocate(e->context, values);
}

// In turn: the best phases, a walk from them, and all inverted or all as at the start.
void rephase(search_state *s) {
  engine *e = s->engine;
  phases *p = &s->phases;
  backtrack(e, s->assumptions.levels);
  if (e->propagated < e->assigned) return;
  const char kind = "BWIBWO"[e->stats.rephases++ % 6];
  if (kind == 'W') walk_saved_phases(s);
  for (phase *of = p->of; of != p->of + e->variables; of++) {
    if (kind == 'B' && of->best) of->saved = of->best;
    if (kind == 'O') of->saved = initial_phase(e);
    if (kind == 'I') of->saved = (int8_t)-initial_phase(e);
    of->target = of->saved;
  }
  tick(e, e->variables / 16);
  p->target_size = 0;
  if (kind == 'B') p->best_size = 0;
  p->due = e->stats.conflicts + growing_interval(e->options.rephase_interval, e->stats.rephases, 3);
}
