// The arena of long clauses: one array of words. A clause that shrinks leaves zeros behind it.
#ifndef PAWL_ENGINE_ARENA_H
#define PAWL_ENGINE_ARENA_H

#include "engine/engine.h"

enum { HEADER_WORDS = sizeof(clause) / sizeof(uint32_t), ID_WORDS = 2 };

static inline uint32_t id_words(const engine *e) { return e->proof ? ID_WORDS : 0; }

static inline size_t clause_words(const engine *e, uint32_t size) {
  return (size_t)HEADER_WORDS + size + id_words(e);
}

// The clause after this one, garbage or not, or the end of the arena.
static inline clause_ref next_ref(const engine *e, clause_ref ref) {
  size_t next = ref + clause_words(e, clause_at(e, ref)->size);
  while (next < e->arena.size && !e->arena.at[next]) next++;
  return (clause_ref)next;
}

// Visits the live clauses from `first` on, those that the loop adds included, and counts the work.
#define EACH_CLAUSE(e, ref, first)                                                                 \
  for (clause_ref ref = (first); (ref) < (e)->arena.size; (ref) = next_ref(e, ref))                \
    if (tick(e, 1), !clause_at(e, ref)->garbage)

// Appends a clause, whose literals must not lie in the arena. The arena may move.
clause_ref allocate_clause(engine *e, lit_span lits, bool learned);

// Removes the garbage, and moves learned clauses behind the irredundant ones. Each kind keeps its
// order, so clauses that came together, and tend to be visited together, stay neighbours.
// Any reference outside the watch lists and the trail goes stale. Not for dense mode.
void collect_garbage(engine *e);

#endif
