#include "theory.h"

static meaning *meaning_of(const theory *t, int32_t literal) {
  return &t->meanings.at[2 * (size_t)abs(literal) + (literal < 0)];
}

// ---- Notices ----

static void assigned(void *data, const int32_t *literals, size_t count) {
  theory *t = data;
  for (size_t i = 0; i < count; i++) {
    meaning_of(t, literals[i])->is_true = true;
    PUSH(t->trail, literals[i]);
  }
}

static void new_level(void *data) {
  theory *t = data;
  PUSH(t->levels, (level_start){t->trail.size, t->implied.size, closure_mark(&t->closure)});
}

static void undo(theory *t, level_start start) {
  while (t->trail.size > start.trail) meaning_of(t, POP(t->trail))->is_true = false;
  while (t->implied.size > start.implied) meaning_of(t, POP(t->implied))->horizon = 0;
  if (t->processed > start.trail) t->processed = start.trail;
  graph_truncate(&t->graph, (int32_t)start.trail);
  closure_undo(&t->closure, start.closure);
}

static void backtrack(void *data, size_t level) {
  theory *t = data;
  undo(t, t->levels.at[level]);
  t->levels.size = level;
}

// ---- Propagation ----

// Most implied literals are never asked about, so all that is noted is how much of the trail there
// was. An error is a lasting one, which pawl_solve reports.
static void imply(theory *t, int32_t literal) {
  meaning *m = meaning_of(t, literal);
  if (!m->horizon) {
    m->horizon = (int32_t)t->processed;
    PUSH(t->implied, literal);
  }
  (void)pawl_imply(t->solver, literal);
}

static size_t explain(void *data, int32_t literal, const int32_t **clause) {
  theory *t = data;
  const meaning *m = meaning_of(t, literal);
  graph_find_path(&t->graph, m->edge, m->horizon);
  t->reason.size = 0;
  PUSH(t->reason, literal);
  for (size_t i = 0; i < t->graph.path.size; i++)
    PUSH(t->reason, -t->trail.at[t->graph.path.at[i]]);
  *clause = t->reason.at;
  return t->reason.size;
}

static size_t candidates_in(const theory *t, direction d) {
  const region *r = &t->closure.regions[d];
  size_t count = 0;
  for (size_t i = 0; i < r->members.size; i++)
    count += t->candidates.at[r->members.at[i]].arcs[!d].size;
  return count;
}

// A bound that is new runs from the region before the edge to the region after it. The distances
// of both include the edge's weight. A false literal whose negation has no edge is left alone.
static void imply_across(theory *t, edge e) {
  const direction d = candidates_in(t, FORWARD) < candidates_in(t, BACKWARD) ? FORWARD : BACKWARD;
  const region *near = &t->closure.regions[d], *far = &t->closure.regions[!d];
  for (size_t i = 0; i < near->members.size; i++) {
    const vertex v = near->members.at[i];
    const int64_t rest = near->distances.at[v] - e.weight;
    const adjacency *all = &t->candidates.at[v];
    for (size_t j = 0; j < all->arcs[!d].size; j++) {
      const arc *a = &all->arcs[!d].at[j];
      if (rest + far->distances.at[a->other] > a->weight) continue;
      const meaning *m = meaning_of(t, a->label), *opposite = meaning_of(t, -a->label);
      if (!m->is_true && !m->horizon && (opposite->used || !opposite->is_true)) imply(t, a->label);
    }
  }
}

// Returns as soon as there is news, since the clauses propagate at less cost. An edge that the
// graph implies stays out of it.
static void propagate(void *data) {
  theory *t = data;
  const size_t implied = t->implied.size;
  while (t->processed < t->trail.size && t->implied.size == implied) {
    const int32_t literal = t->trail.at[t->processed];
    const meaning *m = meaning_of(t, literal);
    const bool needed = m->used && !m->horizon;
    if (needed && !graph_admit(&t->graph, m->edge)) {
      imply(t, -literal); // A conflict, whose reason is the rest of the cycle.
      return;
    }
    t->processed++;
    if (!needed || !closure_add(&t->closure, m->edge)) continue;
    graph_push(&t->graph, m->edge, (int32_t)t->processed - 1);
    imply_across(t, m->edge);
  }
}

// Propagation has let no negative cycle pass, so every model is good.
static int accept_model(void *data) {
  theory *t = data;
  graph_normalize(&t->graph);
  return 1;
}

// ---- Between solves ----

static void check_range(const theory *t) {
  if (t->heaviest > HEAVIEST_PATH / (int64_t)t->graph.vertices.size)
    smt_fail("integer overflow: the largest constant times the number of variables exceeds 2^58");
}

vertex theory_add_vertex(theory *t) {
  const vertex v = graph_add_vertex(&t->graph);
  RESERVE(t->candidates, (size_t)v + 1);
  t->stale = true;
  return v;
}

static void add_candidate(theory *t, int32_t literal, edge e) {
  meaning_of(t, literal)->edge = e;
  adjacency_add(t->candidates.at, e, literal);
}

void theory_add_edge(theory *t, int32_t literal, edge e) {
  if (llabs(e.weight) > t->heaviest) t->heaviest = llabs(e.weight);
  check_range(t);
  RESERVE(t->meanings, 2 * (size_t)abs(literal) + 2);
  if (!meaning_of(t, -literal)->used) {
    add_candidate(t, literal, e);
    add_candidate(t, -literal, (edge){e.to, e.from, -e.weight - 1});
  }
  meaning_of(t, literal)->used = true;
  PUSH(t->used, literal);
  t->stale |= meaning_of(t, literal)->is_true; // Its edge was passed over.
}

theory_mark theory_here(const theory *t) {
  return (theory_mark){t->used.size, t->graph.vertices.size, t->heaviest};
}

void theory_return(theory *t, theory_mark mark) {
  t->stale |= t->observed > mark.used;
  while (t->used.size > mark.used) {
    const int32_t literal = POP(t->used);
    meaning_of(t, literal)->used = false;
    if (meaning_of(t, -literal)->used) continue;
    adjacency_remove(t->candidates.at, meaning_of(t, -literal)->edge);
    adjacency_remove(t->candidates.at, meaning_of(t, literal)->edge);
  }
  t->graph.vertices.size = mark.vertices;
  t->heaviest = mark.heaviest;
}

// Connecting anew is how to stop observing the variables of a popped frame, and to be told of the
// whole trail again.
pawl_status theory_connect(theory *t) {
  pawl_status status = PAWL_OK;
  if (t->stale) {
    const pawl_propagator table = {.size = sizeof table,
                                   .data = t,
                                   .assigned = assigned,
                                   .new_level = new_level,
                                   .backtrack = backtrack,
                                   .propagate = propagate,
                                   .explain = explain,
                                   .check = accept_model};
    status = pawl_set_propagator(t->solver, &table);
    undo(t, (level_start){0});
    closure_reset(&t->closure, t->graph.vertices.size);
    t->levels.size = t->observed = 0;
    t->stale = false;
  }
  while (status == PAWL_OK && t->observed < t->used.size)
    status = pawl_observe(t->solver, abs(t->used.at[t->observed++]));
  return status;
}

void theory_init(theory *t, pawl_solver *solver) {
  *t = (theory){.solver = solver};
  theory_add_vertex(t);
}

void theory_free(theory *t) {
  for (size_t v = 0; v < t->candidates.capacity; v++) adjacency_free(&t->candidates.at[v]);
  graph_free(&t->graph), closure_free(&t->closure);
  free(t->meanings.at), free(t->candidates.at), free(t->used.at), free(t->trail.at);
  free(t->implied.at), free(t->levels.at), free(t->reason.at);
}
