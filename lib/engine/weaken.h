// The rules Weaken and Restore of Fazekas, Biere and Scholl, "Incremental Inprocessing in SAT
// Solving", for the one case that Pawl needs: all the clauses of a variable go, or return,
// together.
//
// e->weakened holds a record for each eliminated variable: the variable (NO_VAR once restored), the
// words that follow, and its clauses. A clause is a word with twice the number of its other
// literals plus the sign of the variable, those literals, and its id if there is a proof. A record
// mentions only variables that were not yet eliminated when it was made.
#ifndef PAWL_ENGINE_WEAKEN_H
#define PAWL_ENGINE_WEAKEN_H

#include "engine/arena.h"

// Eliminates the variable. The clauses are all the irredundant ones with it that are not true at
// the root, and the clauses that stay imply their resolvents. In dense mode only.
void weaken(engine *e, var v, const handle *clauses, size_t count);

// Brings back an eliminated variable, and any that its clauses need.
void restore(engine *e, var v);

typedef struct {
  uint32_t at, end; // In e->weakened.
} record_cursor;

typedef struct {
  bool negative; // The sign of the eliminated variable.
  lit_span others;
} weakened_clause;

enum { RECORD_HEADER = 2 };

static inline record_cursor record_at(const engine *e, uint32_t start) {
  return (record_cursor){start + RECORD_HEADER, start + RECORD_HEADER + e->weakened.at[start + 1]};
}

static inline record_cursor record_of(const engine *e, var v) {
  return record_at(e, e->vars[v].reason);
}

static inline weakened_clause next_weakened(const engine *e, record_cursor *cursor) {
  const uint32_t *words = e->weakened.at + cursor->at;
  cursor->at += 1 + words[0] / 2 + id_words(e);
  return (weakened_clause){words[0] & 1, {words + 1, words[0] / 2}};
}

#endif
