// The lookahead of MaxCDCL (Li, Xu, Coll, Manyà, Habet and He, 2021), with weights. It assumes open
// terms on top of the trail until propagation meets a conflict or loses a term. The terms behind
// that cannot all be had, so each gives up the least of their weights, and the bound gains it once.
#include "optimize/local_cores.h"

void init_local_cores(local_cores *l, task *t, const term_vector *terms) {
  engine *e = t->engine;
  *l = (local_cores){.task = t, .engine = e};
  EXTEND(e->context, l->weights, literal_count(e));
  EACH(term, x, *terms) {
    if (e->values[x.wanted]) continue;
    PUSH(e->context, l->order, x.wanted);
    l->weights.at[x.wanted].weight = x.weight;
  }
}

void release_local_cores(local_cores *l) {
  context *c = l->engine->context;
  RELEASE(c, l->weights);
  RELEASE(c, l->order);
  RELEASE(c, l->members);
  RELEASE(c, l->reason);
  RELEASE(c, l->places);
  RELEASE(c, l->core);
  RELEASE(c, l->seen);
  RELEASE(c, l->marks);
  keep_local_lemmas(l, 0);
  RELEASE(c, l->lemmas);
}

// ---- Lemmas ----

static void prove_local_core(local_cores *l, lit lost, handle conflict) {
  const clause_id id = lost != NO_LIT ? derive_failure(l->task, l->base, lost)
                                      : derive_conflict(l->task, l->base, conflict);
  PUSH(l->engine->context, l->lemmas, (core_lemma){.id = id});
}

void cite_local_cores(const local_cores *l, uint32_t first, uint32_t count) {
  for (uint32_t i = first; i < first + count; i++)
    checker_cite_core(l->task->checker, l->lemmas.at[i].id, l->lemmas.at[i].weight);
}

void keep_local_lemmas(local_cores *l, uint32_t count) {
  while (l->lemmas.size > count) log_deleted(l->engine, POP(l->lemmas).id, NO_LITS);
}

// ---- One core ----

static inline void reach(local_cores *l, lit falsified) {
  const engine *e = l->engine;
  const uint32_t level = level_of(e, falsified);
  if (!level || l->marks.at[falsified]) return;
  l->marks.at[falsified] = 1;
  if (level > l->base) PUSH(e->context, l->seen, falsified);
  else PUSH(e->context, l->reason, falsified);
}

// Follows the false literals back to the assumed terms, which join the core, and to the trail's own
// literals, which join the reason and stay marked.
static void trace_back(local_cores *l, lit_span falsified) {
  engine *e = l->engine;
  l->seen.size = 0;
  EACH(lit, x, falsified) reach(l, x);
  EACH(lit, x, l->seen) {
    const handle reason = reason_of(e, negate(x));
    if (!is_clause(reason)) {
      PUSH(e->context, l->core, negate(x));
      continue;
    }
    const lit_span lits = lits_of(e, &reason);
    EACH(lit, other, lits) {
      if (other != negate(x)) reach(l, other);
    }
  }
  tick(e, l->seen.size);
  set_marks(l->marks.at, span_of(&l->seen), 0);
}

// The first term with weight to give that the trail loses from this position on, or NO_LIT.
static lit find_lost_term(const local_cores *l, uint32_t position) {
  const lit_span lits = trail_from(l->engine, position);
  EACH(lit, x, lits) {
    if (unused_weight(l, negate(x))) return negate(x);
  }
  return NO_LIT;
}

// Assumes the term at this place of the order. Gives whether that shows a core.
static bool assume_term(local_cores *l, uint32_t place) {
  engine *e = l->engine;
  const uint32_t start = e->trail.size;
  l->places.size = e->level - l->base;
  PUSH(e->context, l->places, place);
  decide(e, l->order.at[place]);
  const handle conflict = propagate(e);
  const lit lost = find_lost_term(l, start);
  l->core.size = 0;
  if (lost != NO_LIT) {
    PUSH(e->context, l->core, lost);
    trace_back(l, LITS(lost));
  } else if (is_clause(conflict)) trace_back(l, lits_of(e, &conflict));
  if (l->core.size && l->task->is_proving) prove_local_core(l, lost, conflict);
  return l->core.size;
}

static uint64_t take_least_weight(local_cores *l) {
  uint64_t least = UINT64_MAX;
  EACH(lit, wanted, l->core) least = MIN(least, unused_weight(l, wanted));
  EACH(lit, wanted, l->core) {
    if (!l->weights.at[wanted].used) PUSH(l->engine->context, l->members, wanted);
    l->weights.at[wanted].used += least;
  }
  if (l->task->is_proving) LAST(l->lemmas).weight = least;
  return least;
}

// Undoes the last level, and those of the terms that have nothing left to give. Gives the place in
// the order at which to go on.
static uint32_t retreat(local_cores *l) {
  engine *e = l->engine;
  uint32_t level = e->level;
  EACH(lit, wanted, l->core) {
    if (e->values[wanted] > 0 && !unused_weight(l, wanted)) level = MIN(level, level_of(e, wanted));
  }
  backtrack(e, level - 1);
  return l->places.at[level - 1 - l->base];
}

// ---- All cores ----

// Most cores of one trail are cores of the next, and are soon found if their terms come first.
static void move_members_to_front(local_cores *l) {
  size_t end = l->order.size;
  for (size_t i = end; i--;)
    if (!l->weights.at[l->order.at[i]].used) l->order.at[--end] = l->order.at[i];
  assert(end == l->members.size);
  for (size_t i = 0; i < end; i++) l->order.at[i] = l->members.at[i];
}

static void forget_cores(local_cores *l) {
  EACH(lit, wanted, l->members) l->weights.at[wanted].used = 0;
  l->members.size = 0;
  l->reason.size = 0;
}

uint64_t find_local_cores(local_cores *l, uint64_t goal) {
  engine *e = l->engine;
  uint64_t sum = 0;
  forget_cores(l);
  cover_literals(e, &l->marks);
  EXTEND(e->context, l->weights, literal_count(e));
  l->base = e->level;
  e->probing = true;
  for (uint32_t place = 0; place < l->order.size && sum < goal && !e->stopping;) {
    const lit wanted = l->order.at[place];
    if (!e->values[wanted] && unused_weight(l, wanted) && assume_term(l, place)) {
      sum += take_least_weight(l);
      place = retreat(l);
      e->stats.local_cores++;
    } else place++;
  }
  backtrack(e, l->base);
  e->probing = false;
  set_marks(l->marks.at, span_of(&l->reason), 0);
  move_members_to_front(l);
  tick(e, l->order.size / 4);
  return sum;
}
