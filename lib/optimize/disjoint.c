// The pass decides each literal that goes with those before it. Any other gives a core, and nothing
// is undone for it. A core that meets an earlier one is left for a later pass.
#include "optimize/disjoint.h"

// The pass ends when the cores that it had to leave outnumber the others by so many.
enum { MOST_WASTED = 16 };

typedef struct {
  task *task;
  engine *engine;
  u32_vector *cores;
  table places;      // From each literal, plus 1, to its place, or to END_OF_CORE once it is taken.
  u32_vector blamed; // The negations of the literals of the core at hand, and of assumptions.
  int64_t taken, left; // Cores.
} core_pass;

// If it gives true, the core's lemma must follow.
static bool take_if_disjoint(core_pass *p) {
  EACH(lit, l, p->blamed) {
    const table_slot *slot = table_find(&p->places, negate(l) + 1U);
    if (!slot || slot->value != END_OF_CORE) continue;
    p->left++;
    return false;
  }
  EACH(lit, l, p->blamed) {
    table_slot *slot = table_find(&p->places, negate(l) + 1U);
    if (!slot) continue;
    PUSH(p->engine->context, *p->cores, (uint32_t)slot->value);
    slot->value = END_OF_CORE;
  }
  PUSH(p->engine->context, *p->cores, END_OF_CORE);
  p->taken++;
  return true;
}

static void try_literal(core_pass *p, lit l) {
  engine *e = p->engine;
  if (e->values[l] > 0) return;
  if (e->values[l] < 0) {
    find_core(e, l, &p->blamed);
    if (take_if_disjoint(p)) PUSH(e->context, *p->cores, prove_failure(p->task, l));
    return;
  }
  decide(e, l);
  const handle conflict = propagate(e);
  if (!is_clause(conflict)) return;
  find_decisions(e, lits_of(e, &conflict), &p->blamed);
  if (take_if_disjoint(p)) PUSH(e->context, *p->cores, prove_conflict(p->task, conflict));
  backtrack(e, e->level - 1);
}

int64_t find_disjoint_cores(task *t, lit_span wanted, u32_vector *cores) {
  engine *e = t->engine;
  if (task_assume(t, NO_LITS) != SEARCH_ASSUMED) return 0;
  core_pass p = {.task = t, .engine = e, .cores = cores};
  const uint32_t level = e->level;
  e->probing = true;
  for (uint32_t i = 0; i < wanted.size && p.left < p.taken + MOST_WASTED && !e->stopping; i++) {
    table_insert(t->context, &p.places, wanted.at[i] + 1U, i);
    try_literal(&p, wanted.at[i]);
    tick(e, 1);
  }
  backtrack(e, level);
  e->probing = false;
  table_release(t->context, &p.places);
  RELEASE(t->context, p.blamed);
  return p.taken;
}
