// Difference logic as a propagator: it keeps the edges of the true literals in a graph, and tells
// the solver which other literals follow.
#ifndef PAWL_SMT_THEORY_H
#define PAWL_SMT_THEORY_H

#include "closure.h"
#include "pawl/propagator.h"

// What the theory knows of a literal.
typedef struct meaning {
  edge edge;
  bool used; // The formula relies on the edge whenever the literal is true.
  bool is_true;
  int32_t horizon; // If not 0, so many literals at the start of the trail imply this one.
} meaning;

typedef struct level_start {
  size_t trail, implied, closure;
} level_start;

typedef struct theory {
  pawl_solver *solver;
  graph graph; // An edge's label is its literal's place on the trail.
  closure closure;
  VECTOR(meaning) meanings;     // By literal.
  VECTOR(adjacency) candidates; // By vertex: the edges of all literals, which are their labels.
  VECTOR(int32_t) used;
  size_t observed;  // How many of the used literals the solver has been told of.
  bool stale;       // The notices must start anew.
  int64_t heaviest; // The largest weight, without its sign.
  VECTOR(int32_t) trail;
  size_t processed; // How much of the trail is in the graph.
  VECTOR(int32_t) implied;
  VECTOR(level_start) levels;
  VECTOR(int32_t) reason;
} theory;

typedef struct theory_mark {
  size_t used, vertices;
  int64_t heaviest;
} theory_mark;

void theory_init(theory *t, pawl_solver *solver);
void theory_free(theory *t);

vertex theory_add_vertex(theory *t);

// Says, once for a literal, that it stands for the edge; its negation stands for the opposite.
void theory_add_edge(theory *t, int32_t literal, edge e);

// The second forgets the vertices and edges that came after the first.
theory_mark theory_here(const theory *t);
void theory_return(theory *t, theory_mark mark);

// To be called before each solve. After a model, graph_value gives the integers.
pawl_status theory_connect(theory *t);

#endif
