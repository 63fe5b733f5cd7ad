#include "optimize/shrink.h"
#include "base/sort.h"

enum { TRY_CONFLICTS = 200 };
// Shrinking may take so many ticks, and then this share of all.
enum { FREE_TICKS = 10000000 };
enum { SHRINK_PERCENT = 70 };

// Searches under the core, but for the term at one place. If that fails, the terms that failed are
// the new core. `open` of its first terms are then counted anew.
static bool fails_without(task *t, const term *terms, term_core *core, size_t skipped,
                          size_t *open) {
  u32_vector *places = &core->places;
  core->lits.size = 0;
  for (size_t i = 0; i < places->size; i++)
    if (i != skipped) PUSH(t->context, core->lits, terms[places->at[i]].wanted);
  if (task_search(t, span_of(&core->lits), TRY_CONFLICTS) != SEARCH_UNSAT) return false;
  t->engine->stats.trimmed += (int64_t)(places->size - t->core.size);
  size_t still_open = 0;
  places->size = 0;
  EACH(uint32_t, i, t->core) {
    places->at[places->size++] = places->at[i + (i >= skipped)];
    still_open += i < *open;
  }
  *open = still_open;
  return true;
}

// Heaviest first, by the leading bits of the weights.
static void sort_core(task *t, const term *terms, u32_vector *places) {
  u64_vector *ranks = &t->engine->sorted;
  uint64_t all = 0;
  EACH(uint32_t, i, *places) all |= terms[i].weight;
  const int shift = all >> 32 ? 32 - __builtin_clzll(all) : 0;
  ranks->size = 0;
  EACH(uint32_t, i, *places)
    PUSH(t->context, *ranks, keyed(~(uint32_t)(terms[i].weight >> shift), i));
  sort_by_key(t->context, ranks);
  for (size_t i = 0; i < places->size; i++) places->at[i] = payload_of(ranks->at[i]);
}

static bool may_go_on(const task *t, const term_core *core, int64_t since) {
  const int64_t now = t->engine->stats.ticks, spent = core->ticks + now - since;
  return !task_stopped(t) && core->places.size > 1 &&
         100 * spent <= 100 * (int64_t)FREE_TICKS + SHRINK_PERCENT * (now - core->start);
}

// Tries to drop each term in turn, the lightest first. The tries share the trail of the heavy ones.
void shrink_core(task *t, const term *terms, term_core *core) {
  const int64_t since = t->engine->stats.ticks;
  sort_core(t, terms, &core->places);
  for (size_t open = core->places.size; open && may_go_on(t, core, since);) {
    open--;
    fails_without(t, terms, core, open, &open);
  }
  core->ticks += t->engine->stats.ticks - since;
}

void release_core(context *c, term_core *core) {
  RELEASE(c, core->places);
  RELEASE(c, core->lits);
}
