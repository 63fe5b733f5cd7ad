#include "engine/lists.h"
#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/observe.h"
#include "engine/trail.h"
#include <string.h>

// Keeps the binary clauses of l that do not go, in order.
static inline void filter_binaries(engine *e, lit l, binary_test goes, void *data) {
  watch_list *list = e->watches.lists + l;
  lit *first = back_of(&e->watches, l), *end = first + list->back, *to = end;
  for (const lit *from = end; from != first;)
    if (!goes(data, l, *--from)) *--to = *from;
  tick(e, 1 + list->back / 4);
  list->back = (uint32_t)(end - to);
}

static bool went_with_variable(void *engine_, lit l, lit other) {
  (void)l;
  return ((engine *)engine_)->flags[var_of(other)].eliminated;
}

// A clause is met from both its sides, and counts as deleted from the lower. Gives true.
static bool drop_side(engine *e, lit l, lit other) {
  if (l > other) return true;
  const handle h = binary_handle(l, other);
  OBSERVE(delete, e, lits_of(e, &h), false);
  log_deleted(e, take_id(e, h), lits_of(e, &h));
  note_loss(e, lits_of(e, &h));
  e->binaries--;
  return true;
}

typedef struct {
  engine *engine;
  binary_test test;
  void *data;
} deletion;

static bool drop_if_chosen(void *deletion_, lit l, lit other) {
  const deletion *d = deletion_;
  if (went_with_variable(d->engine, l, other)) return true;
  return d->test(d->data, l, other) && drop_side(d->engine, l, other);
}

void delete_binaries(engine *e, binary_test test, void *data) {
  deletion d = {e, test, data};
  for (lit l = 0; l < 2 * e->variables; l++) filter_binaries(e, l, drop_if_chosen, &d);
}

static bool drop_if_repeated(void *engine_, lit l, lit other) {
  engine *e = engine_;
  if (went_with_variable(e, l, other)) return true;
  if (!e->marks[other]) return !(e->marks[other] = 1);
  e->stats.duplicates += l < other;
  return drop_side(e, l, other);
}

void delete_duplicate_binaries(engine *e) {
  for (lit l = 0; l < 2 * e->variables; l++) {
    filter_binaries(e, l, drop_if_repeated, e);
    const lit_span others = binaries_of(e, l);
    EACH(lit, other, others) e->marks[other] = 0;
  }
}

static bool drop_if_true(void *engine_, lit l, lit other) {
  engine *e = engine_;
  return (e->values[l] > 0 || e->values[other] > 0) && drop_side(e, l, other);
}

static void clean_clause(engine *e, clause_ref ref) {
  const lit_span lits = clause_lits(clause_at(e, ref));
  const handle h = long_handle(ref);
  bool any_false = false;
  EACH(lit, l, lits) {
    if (e->values[l] > 0) {
      delete_clause(e, h);
      return;
    }
    any_false |= e->values[l];
  }
  if (!any_false) return;
  assert(!e->values[lits.at[0]] && !e->values[lits.at[1]]);
  e->lemma.size = 0;
  EACH(lit, l, lits) {
    if (!e->values[l]) PUSH(e->context, e->lemma, l);
  }
  justify_by_trail(e, span_of(&e->lemma), h);
  rewrite(e, ref, span_of(&e->lemma));
}

void clean_root(engine *e) {
  assert(!e->level && !e->dense && e->propagated == e->assigned);
  if (e->cleaned != e->stats.fixed) {
    e->cleaned = e->stats.fixed;
    e->stats.cleanups++;
    EACH_CLAUSE(e, ref, 0) clean_clause(e, ref);
    for (lit l = 0; l < 2 * e->variables; l++) filter_binaries(e, l, drop_if_true, e);
  }
  collect_garbage(e);
}

static void delete_learned_with_eliminated(engine *e) {
  EACH_CLAUSE(e, ref, e->first_learned) {
    const lit_span lits = clause_lits(clause_at(e, ref));
    EACH(lit, l, lits) {
      if (!e->flags[var_of(l)].eliminated) continue;
      delete_clause(e, long_handle(ref));
      break;
    }
  }
}

// Empties the fronts, and gives all the backs one after the other.
static lit *take_binaries(engine *e) {
  lit *saved = reallocate(e->context, NULL, 2 * e->binaries, sizeof *saved), *to = saved;
  for (lit l = 0; l < 2 * e->variables; l++) {
    if (e->dense) filter_binaries(e, l, went_with_variable, e);
    const lit_span others = binaries_of(e, l);
    EACH(lit, other, others) *to++ = other;
    e->watches.lists[l].front = e->watches.lists[l].capacity = 0;
    tick(e, 1 + others.size / 16);
  }
  assert(to == saved + 2 * e->binaries);
  return saved;
}

// Sets each list's capacity to the words that its front will take.
static void count_fronts(engine *e) {
  watch_list *lists = e->watches.lists;
  EACH_CLAUSE(e, ref, 0) {
    const clause *c = clause_at(e, ref);
    if (!e->dense) {
      lists[c->lits[0]].capacity += 2;
      lists[c->lits[1]].capacity += 2;
    } else if (!c->learned)
      for (uint32_t i = 0; i < c->size; i++) lists[c->lits[i]].capacity++;
  }
}

static void lay_out(engine *e, const lit *binaries) {
  watches *w = &e->watches;
  uint64_t end = 0;
  for (lit l = 0; l < 2 * e->variables; l++) {
    watch_list *list = w->lists + l;
    const uint64_t front = list->capacity, spare = e->dense || !front ? 0 : 2 + front / 8 * 2;
    list->start = (uint32_t)end;
    list->capacity = (uint32_t)(front + spare + list->back);
    end += front + spare + list->back;
    tick(e, l % 4 == 0);
  }
  reset_pool(e->context, w, end);
  for (lit l = 0; l < 2 * e->variables; l++) {
    const uint32_t count = w->lists[l].back;
    if (count) memcpy(back_of(w, l), binaries, count * sizeof *binaries);
    binaries += count;
    tick(e, 1 + count / 16);
  }
}

enum { WATCH_BATCH = 32 };

// Each watch misses the cache twice, for its list and for its place. In a batch those overlap.
static void watch_batch(engine *e, const clause_ref *refs, unsigned count) {
  const watches *w = &e->watches;
  for (unsigned i = 0; i < 2 * count; i++) {
    const lit l = clause_at(e, refs[i / 2])->lits[i % 2];
    __builtin_prefetch(front_of(w, l) + w->lists[l].front, 1);
  }
  for (unsigned i = 0; i < count; i++) watch_clause(e, refs[i]);
}

static void watch_all(engine *e) {
  clause_ref batch[WATCH_BATCH];
  unsigned count = 0;
  EACH_CLAUSE(e, ref, 0) {
    tick(e, 2);
    const lit *lits = clause_at(e, ref)->lits;
    __builtin_prefetch(e->watches.lists + lits[0], 1);
    __builtin_prefetch(e->watches.lists + lits[1], 1);
    batch[count++] = ref;
    if (count < WATCH_BATCH) continue;
    watch_batch(e, batch, count);
    count = 0;
  }
  watch_batch(e, batch, count);
}

static void connect_all(engine *e) {
  EACH_CLAUSE(e, ref, 0) {
    tick(e, 2);
    if (!clause_at(e, ref)->learned) connect_occurrences(e, ref);
  }
}

void rebuild_lists(engine *e, bool dense) {
  assert(!e->level);
  if (e->dense) delete_learned_with_eliminated(e);
  lit *binaries = take_binaries(e);
  e->dense = e->bare = e->noting_binaries = false;
  collect_garbage(e);
  e->dense = dense;
  count_fronts(e);
  lay_out(e, binaries);
  deallocate(e->context, binaries);
  if (dense) connect_all(e);
  else watch_all(e);
  e->propagated = 0;
}

uint32_t flush_occurrences(engine *e, lit l) {
  watch_list *list = e->watches.lists + l;
  filter_binaries(e, l, went_with_variable, e);
  clause_ref *refs = front_of(&e->watches, l);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->front; i++)
    if (!clause_at(e, refs[i])->garbage) refs[kept++] = refs[i];
  tick(e, list->front);
  list->front = kept;
  return kept + list->back;
}

void drop_long_lists(engine *e) {
  for (lit l = 0; l < 2 * e->variables; l++) e->watches.lists[l].front = 0;
  tick(e, e->variables / 2);
  e->dense = e->bare = true;
}

void need_lists(engine *e, bool dense) {
  if (!e->inconsistent && (e->bare || e->dense != dense)) rebuild_lists(e, dense);
}

// Gives false if the clause is false.
static bool propagate_by(engine *e, handle h) {
  const lit_span lits = lits_of(e, &h);
  lit open = NO_LIT;
  EACH(lit, l, lits) {
    if (e->values[l] < 0) continue;
    if (e->values[l] || open != NO_LIT || e->flags[var_of(l)].eliminated) return true;
    open = l;
  }
  if (open == NO_LIT) refute(e, h);
  else imply(e, open, h);
  return open != NO_LIT;
}

bool propagate_dense(engine *e) {
  while (!e->inconsistent && e->propagated < e->assigned) {
    const lit falsified = negate(e->trail[e->propagated++]);
    const lit_span others = binaries_of(e, falsified), refs = occurrences_of(e, falsified);
    tick(e, 1 + others.size / 4 + refs.size);
    EACH(lit, other, others) {
      if (!propagate_by(e, binary_handle(falsified, other))) return false;
    }
    EACH(clause_ref, ref, refs) {
      if (!clause_at(e, ref)->garbage && !propagate_by(e, long_handle(ref))) return false;
    }
  }
  return !e->inconsistent;
}
