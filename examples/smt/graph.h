// A set of constraints x - y <= k, as a weighted graph. They have a solution unless a cycle has
// negative weight, and a path from y to x implies a bound on x - y. Cycles are found as by
// Cotton and Maler, "Fast and Flexible Difference Constraint Propagation for DPLL(T)".
#ifndef PAWL_SMT_GRAPH_H
#define PAWL_SMT_GRAPH_H

#include "base.h"

typedef uint32_t vertex;

enum { ZERO_VERTEX = 0 }; // Stands for the number 0.

// No path without repeated vertices may weigh more than this, either way. Then nothing overflows.
#define HEAVIEST_PATH (INT64_C(1) << 58)

// The constraint to - from <= weight.
typedef struct edge {
  vertex from, to;
  int64_t weight;
} edge;

typedef enum { FORWARD, BACKWARD } direction;

// An edge as one of its ends sees it.
typedef struct arc {
  vertex other;
  int32_t label;
  int64_t weight;
} arc;

typedef struct adjacency {
  VECTOR(arc) arcs[2]; // By direction, oldest first.
} adjacency;

static inline void adjacency_add(adjacency *vertices, edge e, int32_t label) {
  PUSH(vertices[e.from].arcs[FORWARD], (arc){e.to, label, e.weight});
  PUSH(vertices[e.to].arcs[BACKWARD], (arc){e.from, label, e.weight});
}

// The edge must be the newest.
static inline void adjacency_remove(adjacency *vertices, edge e) {
  vertices[e.from].arcs[FORWARD].size--, vertices[e.to].arcs[BACKWARD].size--;
}

static inline void adjacency_free(adjacency *a) {
  free(a->arcs[FORWARD].at), free(a->arcs[BACKWARD].at);
}

typedef struct visit {
  int64_t key;
  uint64_t search; // The other fields are those of the search with this number.
  vertex parent;
  int32_t label; // Of the edge from the parent.
} visit;

typedef struct queued {
  int64_t key;
  vertex at;
} queued;

typedef struct graph {
  VECTOR(adjacency) vertices;
  VECTOR(int64_t) potentials; // A solution of the constraints.
  VECTOR(edge) edges;
  VECTOR(int32_t) path;
  // For Dijkstra's algorithm.
  uint64_t search;
  VECTOR(visit) visits;
  VECTOR(queued) heap;
  VECTOR(vertex) settled;
} graph;

vertex graph_add_vertex(graph *g);
void graph_free(graph *g);

// Makes the potentials satisfy this edge too. False if it would close a negative cycle.
bool graph_admit(graph *g, edge e);

// Adds an admitted edge. Labels must grow from one edge to the next.
void graph_push(graph *g, edge e, int32_t label);

// Removes the edges with this label or a higher one.
void graph_truncate(graph *g, int32_t label);

// Fills `path` with the labels, all below `horizon`, of a path that implies the edge.
void graph_find_path(graph *g, edge e, int32_t horizon);

// Moves to the least solution without negative potentials.
void graph_normalize(graph *g);

static inline int64_t graph_value(const graph *g, vertex v) {
  return g->potentials.at[v] - g->potentials.at[ZERO_VERTEX];
}

#endif
