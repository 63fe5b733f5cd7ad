// From the queue of the user's clauses into the engine.
#include "engine/add.h"
#include "engine/trail.h"
#include "solver/solver.h"

// In literals. A batch fits the cache, and spreads the cost of a guarded call.
enum { BATCH = 1 << 13 };

static void bring_back(engine *e, var v) {
  e->flags[v].pinned = true;
  if (e->flags[v].eliminated) restore(e, v);
}

lit import_pinned(pawl_solver *s, int32_t literal) {
  const lit l = import_literal(&s->engine, &s->names, literal);
  bring_back(&s->engine, var_of(l));
  return l;
}

lit import_restored(pawl_solver *s, int32_t literal) {
  const lit l = import_literal(&s->engine, &s->names, literal);
  if (s->engine.flags[var_of(l)].eliminated) bring_back(&s->engine, var_of(l));
  return l;
}

// Gives whether any variable is eliminated.
static bool import_clause(pawl_solver *s, const int32_t *literals, size_t size) {
  engine *e = &s->engine;
  RESERVE(e->context, e->lemma, size);
  bool eliminated = false;
  for (size_t i = 0; i < size; i++) {
    const lit l = e->lemma.at[i] = import_literal(e, &s->names, literals[i]);
    eliminated |= e->eliminated && e->flags[var_of(l)].eliminated;
  }
  e->lemma.size = size;
  return eliminated;
}

static void load_clause(pawl_solver *s, const int32_t *literals, size_t size, uint32_t selector) {
  engine *e = &s->engine;
  if (size >= INT32_MAX)
    fail(e->context, PAWL_ERROR_CAPACITY, "a clause has more than %d literals", INT32_MAX - 1);
  if (import_clause(s, literals, size) && !e->inconsistent) {
    for (size_t i = 0; i < size; i++) import_restored(s, literals[i]);
    import_clause(s, literals, size);
  }
  if (selector) {
    const lit off = make_lit(variable_named(e, &s->names, selector), true);
    PUSH(e->context, e->lemma, off);
  }
  add_clause(e, announce_input(e, literals, size, selector));
}

// Once the formula is refuted, nothing would free a selector again.
static void load_under(pawl_solver *s, const int32_t *literals, size_t size, uint32_t *selector) {
  if (s->engine.inconsistent) return;
  if (!*selector) *selector = new_selector(&s->engine, &s->names);
  load_clause(s, literals, size, *selector);
}

static void retire(pawl_solver *s, uint32_t selector) {
  if (selector) retire_selector(&s->engine, variable_named(&s->engine, &s->names, selector));
}

static void load_item(pawl_solver *s, const int32_t *words, size_t size) {
  if (LIKELY(words[0] != MARKER && !s->frames.size)) load_clause(s, words, size, 0);
  else if (words[0] != MARKER) load_under(s, words, size, &LAST(s->frames));
  else if (words[1] == PUSH_FRAME) PUSH(&s->context, s->frames, 0);
  else if (words[1] == POP_FRAME) retire(s, POP(s->frames));
  else load_under(s, words + 2, size - 2, &s->temporary);
}

void take_queue(pawl_solver *s) {
  size_t closed = s->queue.size;
  while (closed && s->queue.at[closed - 1]) closed--;
  if (!closed) return;
  s->loaded = s->changed = true;
  SWAP(i32_vector, s->queue, s->loading);
  for (size_t i = closed; i < s->loading.size; i++) PUSH(&s->context, s->queue, s->loading.at[i]);
  s->loading.size = closed;
}

void load_taken(pawl_solver *s) {
  engine *e = &s->engine;
  const size_t size = s->loading.size;
  const int64_t start = size >= BATCH / 2 ? microseconds() : 0;
  retire(s, s->spent);
  s->spent = 0;
  // Many clauses would undo the trail anyway, and at the root their units simplify one another.
  if (size > BATCH && size > e->assigned / 8) backtrack(e, 0);
  for (size_t first = 0, i = 0; i < size; i++) {
    if (s->loading.at[i]) continue;
    load_item(s, s->loading.at + first, i - first);
    first = i + 1;
  }
  s->loading.size = 0;
  if (s->loading.capacity > (size_t)2 * BATCH) RELEASE(e->context, s->loading);
  if (start) e->stats.time_load += microseconds() - start;
}

void make_room(pawl_solver *s) {
  if (!s->busy && s->answer != PAWL_SAT && s->queue.size >= BATCH) {
    s->busy = true;
    load_queue(s);
    s->busy = false;
  }
  RESERVE(&s->context, s->queue, s->queue.size + 1);
}
