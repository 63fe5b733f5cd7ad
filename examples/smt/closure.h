// The weights of the shortest paths between all vertices, kept up to date as edges come and go.
#ifndef PAWL_SMT_CLOSURE_H
#define PAWL_SMT_CLOSURE_H

#include "graph.h"

#define NO_PATH (4 * HEAVIEST_PATH)

// The vertices to which, or from which, the latest edge has made the way shorter.
typedef struct region {
  VECTOR(vertex) members;
  VECTOR(int64_t) distances; // By vertex, with the edge's own weight; NO_PATH outside the region.
} region;

typedef struct closure {
  size_t size;           // Of the matrix; 0 if the graph is too large for one.
  VECTOR(int64_t) cells; // A row for each vertex that paths start from.
  region regions[2];     // FORWARD from the edge's start, BACKWARD from its end.
  // A row is saved when it first changes in an era, which each mark and undo begins.
  uint64_t era;
  VECTOR(uint64_t) eras; // By row: when it was last saved.
  VECTOR(int64_t) saved; // Rows, each followed by its number.
} closure;

// Starts anew, with no edges.
void closure_reset(closure *c, size_t vertices);
void closure_free(closure *c);

// Adds an edge that closes no negative cycle, and fills the regions. False if a path implies the
// edge already. Without a matrix, the regions are just the edge's two ends.
bool closure_add(closure *c, edge e);

// The second takes back the edges that came after the first.
size_t closure_mark(closure *c);
void closure_undo(closure *c, size_t mark);

#endif
