// An edge's slack is by how much the potentials satisfy it. Slacks are never negative, and along a
// path they add up to its weight plus the difference of its ends' potentials. So Dijkstra's
// algorithm finds shortest paths, though weights may be negative.
#include "graph.h"

static int64_t slack(const graph *g, edge e) {
  return g->potentials.at[e.from] + e.weight - g->potentials.at[e.to];
}

static inline int64_t arc_slack(const graph *g, vertex v, const arc *a, direction d) {
  return slack(g, d == FORWARD ? (edge){v, a->other, a->weight} : (edge){a->other, v, a->weight});
}

// ---- The queue of Dijkstra's algorithm ----

static void begin_search(graph *g) {
  g->search++;
  g->heap.size = g->settled.size = 0;
}

static inline int64_t key_of(const graph *g, vertex v) {
  return g->visits.at[v].search == g->search ? g->visits.at[v].key : INT64_MAX;
}

// An older entry for the vertex stays in the heap, and is skipped when it comes up.
static inline void enqueue(graph *g, vertex v, int64_t key, vertex parent, int32_t label) {
  g->visits.at[v] = (visit){key, g->search, parent, label};
  RESERVE(g->heap, g->heap.size + 1);
  queued *heap = g->heap.at;
  size_t i = g->heap.size++;
  for (; i && heap[(i - 1) / 2].key > key; i = (i - 1) / 2) heap[i] = heap[(i - 1) / 2];
  heap[i] = (queued){key, v};
}

static inline bool dequeue(graph *g, vertex *v) {
  while (g->heap.size) {
    queued *heap = g->heap.at;
    const queued least = heap[0], last = POP(g->heap);
    size_t i = 0;
    for (size_t child = 1; child < g->heap.size; i = child, child = 2 * i + 1) {
      child += heap[child + 1].key < heap[child].key;
      if (heap[child].key >= last.key) break;
      heap[i] = heap[child];
    }
    heap[i] = last;
    *v = least.at;
    if (least.key == g->visits.at[least.at].key) return true;
  }
  return false;
}

// Searches on from the queued vertices, over edges with labels below the horizon and for keys below
// the limit. Gives true as soon as it reaches the goal.
static bool search(graph *g, direction d, int32_t horizon, int64_t limit, vertex goal) {
  for (vertex v; dequeue(g, &v);) {
    PUSH(g->settled, v);
    const adjacency *near = &g->vertices.at[v];
    for (size_t i = 0; i < near->arcs[d].size && near->arcs[d].at[i].label < horizon; i++) {
      const arc *a = &near->arcs[d].at[i];
      const int64_t key = g->visits.at[v].key + arc_slack(g, v, a, d);
      if (key >= limit || key >= key_of(g, a->other)) continue;
      enqueue(g, a->other, key, v, a->label);
      if (a->other == goal) return true;
    }
  }
  return false;
}

// ---- Potentials ----

// Gives whether a potential has drifted so far that the next change might overflow.
static bool shift_settled(graph *g, direction d) {
  bool drifted = false;
  for (size_t i = 0; i < g->settled.size; i++) {
    const vertex v = g->settled.at[i];
    g->potentials.at[v] += d == FORWARD ? g->visits.at[v].key : -g->visits.at[v].key;
    drifted |= llabs(g->potentials.at[v]) > 2 * HEAVIEST_PATH;
  }
  return drifted;
}

void graph_normalize(graph *g) {
  begin_search(g);
  for (vertex v = 0; v < g->vertices.size; v++) enqueue(g, v, g->potentials.at[v], v, 0);
  search(g, BACKWARD, INT32_MAX, INT64_MAX, UINT32_MAX);
  shift_settled(g, BACKWARD);
}

// Lowers the edge's end and all that must follow, or else raises its start, whichever has fewer
// neighbours to disturb. If the change gets round to the other end, there is a negative cycle.
bool graph_admit(graph *g, edge e) {
  while (slack(g, e) < 0) {
    const bool lower =
        g->vertices.at[e.to].arcs[FORWARD].size <= g->vertices.at[e.from].arcs[BACKWARD].size;
    const direction d = lower ? FORWARD : BACKWARD;
    begin_search(g);
    enqueue(g, lower ? e.to : e.from, slack(g, e), 0, 0);
    if (search(g, d, INT32_MAX, 0, lower ? e.from : e.to)) return false;
    if (shift_settled(g, d)) graph_normalize(g); // Which may break the edge once more.
  }
  return true;
}

// ---- Paths ----

void graph_find_path(graph *g, edge e, int32_t horizon) {
  begin_search(g);
  enqueue(g, e.from, 0, 0, 0);
  if (!search(g, FORWARD, horizon, slack(g, e) + 1, e.to))
    smt_fail("internal error: an implied bound has no path");
  g->path.size = 0;
  for (vertex v = e.to; v != e.from; v = g->visits.at[v].parent)
    PUSH(g->path, g->visits.at[v].label);
}

// ---- Vertices and edges ----

vertex graph_add_vertex(graph *g) {
  const size_t v = g->vertices.size++;
  RESERVE(g->vertices, v + 1), RESERVE(g->potentials, v + 1), RESERVE(g->visits, v + 1);
  return (vertex)v;
}

void graph_push(graph *g, edge e, int32_t label) {
  PUSH(g->edges, e);
  adjacency_add(g->vertices.at, e, label);
}

// The potentials satisfy whatever is left.
void graph_truncate(graph *g, int32_t label) {
  while (g->edges.size && TOP(g->vertices.at[TOP(g->edges).from].arcs[FORWARD]).label >= label)
    adjacency_remove(g->vertices.at, POP(g->edges));
}

void graph_free(graph *g) {
  for (size_t v = 0; v < g->vertices.capacity; v++) adjacency_free(&g->vertices.at[v]);
  free(g->vertices.at), free(g->potentials.at), free(g->edges.at), free(g->path.at);
  free(g->visits.at), free(g->heap.at), free(g->settled.at);
}
