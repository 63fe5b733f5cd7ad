// Keeps the search's state in step with the engine's variables and trail, and takes hints.
#include "search/order.h"
#include "search/repair.h"
#include "search/rules.h"
#include "search/search.h"

static inline void return_variables(search_state *s, uint32_t level, bool stable) {
  const engine *e = s->engine;
  for (const lit *at = e->trail + e->frames.at[level + 1].start, *end = e->trail + e->assigned;
       at != end; at++) {
    const var v = var_of(*at);
    s->phases.of[v].saved = is_negative(*at) ? -1 : 1;
    order_return(&s->order, v, stable);
    if (stable) pulse(e->context, (size_t)(at - e->trail));
  }
}

// A literal that chronological backtracking keeps is returned too, which does no harm.
static void undo(void *search, uint32_t level) {
  search_state *s = search;
  search_sync(s);
  if (s->mode.stable) return_variables(s, level, true);
  else return_variables(s, level, false);
  undo_assumptions(s, level);
  undo_repair(&s->repair, s->engine->frames.at[level + 1].start);
}

void search_init(search_state *s, engine *e) {
  s->engine = e;
  e->listeners.search = s;
  e->listeners.undo = undo;
  s->next_import = INT64_MAX;
  order_init(&s->order);
}

void search_detach(search_state *s, engine *e) {
  context *c = e->context;
  s->engine = e;
  e->listeners.search = s;
  DUPLICATE(c, s->order.links), DUPLICATE(c, s->order.scores.items);
  DUPLICATE(c, s->order.scores.places), DUPLICATE(c, s->order.scores.scores);
  DUPLICATE(c, s->phases.of), DUPLICATE(c, s->assumptions.lits.at);
  DUPLICATE(c, s->repair.model), DUPLICATE(c, s->repair.first);
  DUPLICATE(c, s->repair.entries.at), DUPLICATE(c, s->repair.pending.at);
  if (e->completion) e->completion = s->repair.model;
}

static void resize(search_state *s) {
  engine *e = s->engine;
  RESIZE(e->context, s->order.links, e->capacity);
  RESIZE(e->context, s->phases.of, e->capacity);
  s->capacity = e->capacity;
}

void search_sync(search_state *s) {
  engine *e = s->engine;
  if (s->capacity < e->variables) resize(s);
  bool invented = false;
  for (; s->known < e->variables; s->known++) {
    s->phases.of[s->known] = (phase){0};
    s->order.links[s->known].stamp = 0;
    order_enter(s, s->known, is_invented(e, s->known));
    invented |= is_invented(e, s->known);
    tick(e, 1);
  }
  if (invented) restamp(&s->order);
  while (e->restored.size) order_enter(s, POP(e->restored), false);
}

void force_phase(search_state *s, var v, int8_t value) {
  search_sync(s);
  s->phases.forced += (value != 0) - (s->phases.of[v].forced != 0);
  s->phases.of[v].forced = value;
}

void suggest_phase(search_state *s, lit l) {
  search_sync(s);
  s->phases.of[var_of(l)].saved = is_negative(l) ? -1 : 1;
}

void suggest_phases(search_state *s, const int8_t *values, uint32_t count) {
  search_sync(s);
  for (var v = 0; v < count; v++) s->phases.of[v].saved = s->phases.of[v].target = values[v];
  s->phases.target_size = 0;
  tick(s->engine, count / 16);
}

void prefer_variables(search_state *s, lit_span lits) {
  search_sync(s);
  EACH(lit, l, lits) order_enter(s, var_of(l), false);
}

void search_compact(search_state *s, renumbering *plan) {
  engine *e = s->engine;
  const int64_t ticks = e->stats.ticks;
  order_renumber(s, plan);
  repair_renumber(s, plan);
  for (var v = 0; s->phases.forced && v < plan->before; v++)
    s->phases.forced -= plan->map[v] == NO_VAR && s->phases.of[v].forced;
  renumber_array(e, plan, s->phases.of, sizeof *s->phases.of);
  u32_vector *assumed = &s->assumptions.lits;
  for (size_t i = 0; i < assumed->size; i++) assumed->at[i] = renumbered(plan, assumed->at[i]);
  s->known = plan->after;
  s->cold = plan->after - active_variables(e);
  compact(e, plan);
  if (e->capacity < s->capacity) resize(s);
  order_refresh(s);
  s->overhead += e->stats.ticks - ticks;
}
