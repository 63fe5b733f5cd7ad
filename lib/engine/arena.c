#include "engine/arena.h"
#include "engine/theory.h"
#include <string.h>

clause_ref allocate_clause(engine *e, lit_span lits, bool learned) {
  const size_t start = e->arena.size, end = start + clause_words(e, lits.size);
  if (end >= NO_REF)
    fail(e->context, PAWL_ERROR_CAPACITY, "the clauses would pass their limit of 16 GiB");
  RESERVE(e->context, e->arena, end);
  e->arena.size = end;
  clause *c = clause_at(e, (clause_ref)start);
  *c = (clause){.size = lits.size, .learned = learned};
  for (uint32_t i = 0; i < lits.size; i++) c->lits[i] = lits.at[i];
  e->literals += lits.size;
  if (learned) e->learned++;
  else {
    e->irredundant++;
    if (e->first_learned == start) e->first_learned = (clause_ref)end;
  }
  return (clause_ref)start;
}

// Overwrites the first literal of each live clause from `first` on with its future place, and saves
// the literal. Gives the place of the first learned clause.
static clause_ref plan_moves(engine *e, clause_ref first, u32_vector *saved) {
  size_t next[2] = {first, first}; // By `learned`.
  EACH_CLAUSE(e, ref, first) {
    const clause *c = clause_at(e, ref);
    if (!c->learned) next[true] += clause_words(e, c->size);
  }
  const clause_ref first_learned = (clause_ref)next[true];
  EACH_CLAUSE(e, ref, first) {
    clause *c = clause_at(e, ref);
    PUSH(e->context, *saved, c->lits[0]);
    c->lits[0] = (clause_ref)next[c->learned];
    next[c->learned] += clause_words(e, c->size);
  }
  return first_learned;
}

static void redirect_watches(engine *e, lit l, clause_ref first) {
  watch_list *list = e->watches.lists + l;
  watch *begin = (watch *)front_of(&e->watches, l), *to = begin;
  for (const watch *from = begin, *end = begin + list->front / 2; from != end; from++) {
    *to = *from;
    if (to->ref >= first) {
      const clause *c = clause_at(e, to->ref);
      if (c->garbage) continue;
      to->ref = c->lits[0];
    }
    to++;
  }
  tick(e, 1 + list->front / 4);
  list->front = 2 * (uint32_t)(to - begin);
}

static void redirect_reasons(engine *e, clause_ref first) {
  if (!e->level) return;
  for (uint32_t i = e->frames.at[1].start; i < e->assigned; i++) {
    assignment *a = e->vars + var_of(e->trail[i]);
    if (a->kind != BY_LONG || a->reason < first) continue;
    assert(!clause_at(e, a->reason)->garbage);
    a->reason = clause_at(e, a->reason)->lits[0];
  }
}

// Slides clauses down. A learned clause whose place is not yet free waits outside the arena.
static void move_clauses(engine *e, clause_ref first, const lit *saved) {
  u32_vector waiting = {0};
  size_t end = first;
  for (clause_ref ref = first, next = 0; ref < e->arena.size; ref = next) {
    next = next_ref(e, ref);
    clause *c = clause_at(e, ref);
    tick(e, 1);
    if (c->garbage) continue;
    const size_t words = clause_words(e, c->size);
    const bool in_turn = c->lits[0] == end;
    c->lits[0] = *saved++; // NOLINT(clang-analyzer-core.NullDereference): one was saved for each
    if (!in_turn) RESERVE(e->context, waiting, waiting.size + words);
    memmove(in_turn ? e->arena.at + end : waiting.at + waiting.size, c, words * sizeof(uint32_t));
    *(in_turn ? &end : &waiting.size) += words;
  }
  if (waiting.size) memcpy(e->arena.at + end, waiting.at, waiting.size * sizeof(uint32_t));
  e->arena.size = end + waiting.size;
  RELEASE(e->context, waiting);
}

void collect_garbage(engine *e) {
  assert(!e->dense);
  if (e->first_garbage == NO_REF) return;
  const clause_ref first = MIN(e->first_garbage, e->first_learned);
  u32_vector saved = {0};
  e->noting_binaries = false;
  e->collections++;
  drop_explanations(e);
  const clause_ref first_learned = plan_moves(e, first, &saved);
  for (lit l = 0; l < 2 * e->variables; l++) redirect_watches(e, l, first);
  redirect_reasons(e, first);
  move_clauses(e, first, saved.at);
  RELEASE(e->context, saved);
  e->first_learned = first_learned;
  e->first_garbage = NO_REF;
  e->garbage = 0;
  if (e->arena.capacity / 4 > e->arena.size) {
    RESIZE(e->context, e->arena.at, 2 * e->arena.size);
    e->arena.capacity = 2 * e->arena.size;
  }
}
