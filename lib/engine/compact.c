#include "engine/compact.h"
#include "base/sort.h"
#include "engine/lists.h"
#include "engine/theory.h"
#include "engine/trail.h"
#include "engine/weaken.h"
#include <string.h>

static void mark_mentioned(engine *e, var *mentioned) {
  for (uint32_t start = 0; start < e->weakened.size; start = record_at(e, start).end) {
    if (e->weakened.at[start] == NO_VAR) continue;
    for (record_cursor cursor = record_at(e, start); cursor.at < cursor.end;) {
      const lit_span others = next_weakened(e, &cursor).others;
      EACH(lit, l, others) mentioned[var_of(l)] = NO_VAR;
      tick(e, 1);
    }
  }
}

renumbering plan_compaction(engine *e) {
  renumbering plan = {allocate_zeroed(e->context, e->variables, sizeof(var)), e->variables,
                      active_variables(e)};
  if (e->fixed) mark_mentioned(e, plan.map);
  for (var v = 0, active = 0; v < e->variables; v++) {
    const var_flags flags = e->flags[v];
    const bool needed = plan.map[v] || flags.eliminated || flags.assumed || flags.observed;
    if (is_active(e, v)) plan.map[v] = active++;
    else plan.map[v] = needed ? plan.after++ : NO_VAR;
    tick(e, v % 4 == 0);
  }
  return plan;
}

void renumber_array(engine *e, const renumbering *plan, void *array, size_t element_size) {
  const uint32_t active = active_variables(e);
  char *hot = array, *cold = reallocate(e->context, NULL, plan->after - active, element_size);
  for (var v = 0; v < plan->before; v++) {
    const var to = plan->map[v];
    if (to == NO_VAR || (to == v && to < active)) continue;
    memcpy(to < active ? hot + to * element_size : cold + (to - active) * element_size,
           hot + v * element_size, element_size);
    pulse(e->context, v);
  }
  memcpy(hot + active * element_size, cold, (plan->after - active) * element_size);
  deallocate(e->context, cold);
}

static void renumber_lits(const renumbering *plan, lit *lits, uint32_t size) {
  for (uint32_t i = 0; i < size; i++) lits[i] = renumbered(plan, lits[i]);
}

// Drops the restored records on the way.
static void renumber_weakened(engine *e, const renumbering *plan) {
  uint32_t *words = e->weakened.at, kept = 0;
  for (uint32_t start = 0, end = 0; start < e->weakened.size; start = end) {
    record_cursor cursor = record_at(e, start);
    end = cursor.end;
    if (words[start] == NO_VAR) continue;
    while (cursor.at < end) {
      lit *others = words + cursor.at + 1;
      renumber_lits(plan, others, next_weakened(e, &cursor).others.size);
      tick(e, 1);
    }
    e->vars[words[start]].reason = kept;
    words[start] = plan->map[words[start]];
    memmove(words + kept, words + start, (end - start) * sizeof *words);
    kept += end - start;
  }
  e->weakened.size = kept;
  e->dead_records = 0;
}

// Binary clauses have only active variables, whose order stays, so each key keeps its form.
static void renumber_binary_ids(engine *e, const renumbering *plan) {
  table old = e->binary_ids;
  size_t count = 0;
  for (size_t i = 0; i < old.capacity; i++) {
    const table_slot slot = old.slots[i];
    pulse(e->context, i);
    if (!slot.key) continue;
    const lit a = renumbered(plan, key_of(slot.key)), b = renumbered(plan, payload_of(slot.key));
    old.slots[count++] = (table_slot){keyed(a, b), slot.value};
  }
  e->binary_ids = (table){0};
  table_insert_all(e->context, &e->binary_ids, old.slots, count);
  table_release(e->context, &old);
}

static void renumber_told(engine *e, const renumbering *plan, theory *t) {
  for (uint32_t i = t->told; i--;) t->told -= plan->map[var_of(e->trail[i])] == NO_VAR;
}

static void renumber_trail(engine *e, const renumbering *plan) {
  for (uint32_t i = 0; i < e->theory_count; i++) renumber_told(e, plan, e->theories[i]);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < e->assigned; i++) {
    const lit l = e->trail[i];
    if (plan->map[var_of(l)] == NO_VAR) continue;
    e->vars[var_of(l)].position = kept;
    e->trail[kept++] = renumbered(plan, l);
  }
  e->assigned = kept;
}

void compact(engine *e, renumbering *plan) {
  assert(!e->level && e->first_garbage == NO_REF && !e->restored.size);
  e->stats.compactions++;
  tick(e, 2 * (size_t)e->variables);
  EACH_CLAUSE(e, ref, 0) renumber_lits(plan, clause_at(e, ref)->lits, clause_at(e, ref)->size);
  for (lit l = 0; l < 2 * e->variables; l++) {
    renumber_lits(plan, back_of(&e->watches, l), e->watches.lists[l].back);
    tick(e, 1 + e->watches.lists[l].back / 4);
  }
  renumber_weakened(e, plan);
  renumber_trail(e, plan);
  renumber_array(e, plan, e->values, 2 * sizeof *e->values);
  renumber_array(e, plan, e->watches.lists, 2 * sizeof *e->watches.lists);
  renumber_array(e, plan, e->vars, sizeof *e->vars);
  renumber_array(e, plan, e->flags, sizeof *e->flags);
  renumber_array(e, plan, e->names, sizeof *e->names);
  if (e->proof) {
    renumber_array(e, plan, e->unit_ids, sizeof *e->unit_ids);
    renumber_binary_ids(e, plan);
  }
  e->variables = plan->after;
  e->fixed = e->assigned;
  deallocate(e->context, plan->map);
  if (e->capacity / 2 > e->variables + 64) resize_variables(e, e->variables + e->variables / 2);
  rebuild_lists(e, false);
}

var revive(engine *e, uint32_t name, bool value, clause_id id) {
  const var v = new_variable(e, name);
  if (e->proof) e->unit_ids[v] = id;
  assign(e, make_lit(v, !value), 0, BY_NOTHING, 0);
  e->fixed++;
  return v;
}
