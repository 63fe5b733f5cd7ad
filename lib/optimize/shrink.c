#include "optimize/shrink.h"
#include "base/sort.h"

enum { TRY_CONFLICTS = 200 };
// After so many tries that ran out of conflicts, the rest of the core is left as it is.
enum { MOST_UNDECIDED = 3 };
// The share of shrinking is of the ticks so far and these.
enum { BASE_TICKS = 15000000 };
enum { TICKS_PER_OFFERED_TERM = 20 };

// A try's model may be the best yet. Pricing it is a pass over the terms, which the tries pay for.
static void offer_if_cheap(objective *o, term_core *core) {
  const statistics *stats = &o->task->engine->stats;
  if (stats->ticks - core->last_offer < TICKS_PER_OFFERED_TERM * (int64_t)o->terms.size) return;
  o->offer(o);
  core->last_offer = stats->ticks;
}

// Searches under the core, but for the last open term. If that fails, the terms that failed are the
// new core.
static void try_without_last(objective *o, const term *terms, term_core *core) {
  const size_t skipped = --core->open;
  task *t = o->task;
  u32_vector *places = &core->places;
  core->lits.size = 0;
  for (size_t i = 0; i < places->size; i++)
    if (i != skipped) PUSH(t->context, core->lits, terms[places->at[i]].wanted);
  const search_result result = task_search(t, span_of(&core->lits), TRY_CONFLICTS);
  if (result == SEARCH_STOPPED && task_stopped(t)) {
    core->open++; // A resumed call makes this try again, or the stop would leave a larger core.
    return;
  }
  if (result == SEARCH_SAT) offer_if_cheap(o, core);
  core->undecided += result == SEARCH_STOPPED;
  if (result != SEARCH_UNSAT) return;
  core->lemma = prove_core(t);
  t->engine->stats.trimmed += (int64_t)(places->size - t->core.size);
  size_t still_open = 0;
  places->size = 0;
  EACH(uint32_t, i, t->core) {
    places->at[places->size++] = places->at[i + (i >= skipped)];
    still_open += i < skipped;
  }
  core->open = still_open;
}

// Heaviest first, by the leading bits of the weights.
static void sort_core(task *t, const term *terms, term_core *core) {
  u32_vector *places = &core->places;
  u64_vector *ranks = &core->ranks;
  uint64_t all = 0;
  EACH(uint32_t, i, *places) all |= terms[i].weight;
  const unsigned shift = all >> 32 ? highest_one(all >> 32) + 1 : 0;
  ranks->size = 0;
  EACH(uint32_t, i, *places)
    PUSH(t->context, *ranks, keyed(~(uint32_t)(terms[i].weight >> shift), i));
  sort_by_key(t->context, ranks);
  for (size_t i = 0; i < places->size; i++) places->at[i] = payload_of(ranks->at[i]);
}

static bool may_shrink(const task *t, const term_core *core, int64_t since) {
  const int64_t now = t->engine->stats.ticks;
  const int64_t spent = core->ticks + now - since;
  return core->open && core->places.size > 1 && core->undecided < MOST_UNDECIDED &&
         100 * spent < t->engine->options.trim_effort * (now - core->start + BASE_TICKS);
}

void begin_shrinking(task *t, const term *terms, term_core *core) {
  sort_core(t, terms, core);
  core->open = core->places.size;
  core->undecided = 0;
}

// Tries to drop each term in turn, the lightest first. The tries share the trail of the heavy ones.
bool shrink_core(objective *o, const term *terms, term_core *core) {
  const task *t = o->task;
  const int64_t since = t->engine->stats.ticks;
  if (may_shrink(t, core, since) && !task_stopped(t)) try_without_last(o, terms, core);
  const bool is_done = !may_shrink(t, core, since);
  core->is_minimal = !core->open && !core->undecided;
  core->ticks += t->engine->stats.ticks - since;
  return is_done;
}

void copy_core(context *c, term_core *core) {
  COPY(c, core->places);
  COPY(c, core->lits);
  COPY(c, core->ranks);
}

void release_core(context *c, term_core *core) {
  RELEASE(c, core->places);
  RELEASE(c, core->lits);
  RELEASE(c, core->ranks);
}
