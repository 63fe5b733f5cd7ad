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

static void load_clause(pawl_solver *s, const int32_t *literals, size_t size) {
  engine *e = &s->engine;
  if (size >= INT32_MAX)
    fail(e->context, PAWL_ERROR_CAPACITY, "a clause has more than %d literals", INT32_MAX - 1);
  if (import_clause(s, literals, size) && !e->inconsistent) {
    for (size_t i = 0; i < size; i++) {
      const var v = var_of(import_literal(e, &s->names, literals[i]));
      if (e->flags[v].eliminated) bring_back(e, v);
    }
    import_clause(s, literals, size);
  }
  add_clause(e, announce_input(e, literals, size));
}

// A callback may add to the queue meanwhile, so the closed clauses first move out of it.
void load_queue(pawl_solver *s) {
  engine *e = &s->engine;
  size_t closed = s->queue.size;
  while (closed && s->queue.at[closed - 1]) closed--;
  if (!closed) return;
  const int64_t start = closed >= BATCH / 2 ? microseconds() : 0;
  s->loaded = true;
  SWAP(i32_vector, s->queue, s->loading);
  for (size_t i = closed; i < s->loading.size; i++) PUSH(e->context, s->queue, s->loading.at[i]);
  // Many clauses would undo the trail anyway, and at the root their units simplify one another.
  if (closed > BATCH && closed > e->assigned / 8) backtrack(e, 0);
  for (size_t first = 0, i = 0; i < closed; i++) {
    if (s->loading.at[i]) continue;
    load_clause(s, s->loading.at + first, i - first);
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
