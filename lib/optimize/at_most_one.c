// Two terms exclude each other if propagating the one makes the other false. For a clique of that
// graph with falling weights w1, w2, ..., a model pays for all but w1 at least. On top it pays
// w1 - w2 unless it has the first, w2 - w3 unless it has one of the first two, and so on.
#include "optimize/at_most_one.h"
#include "base/sort.h"
#include "optimize/ladder.h"

// In ticks: for the graph, and again for its cliques.
enum { BASE_BUDGET = 20000000, BUDGET_PER_WORD = 20, MAX_EDGES = 1 << 22 };

typedef struct {
  objective *objective;
  engine *engine;
  term *terms; // The vertices.
  uint32_t count;
  u64_vector edges; // Sorted, each in both directions.
  size_t *first;    // By vertex, in `edges`.
  uint8_t *state;   // By vertex.
  u32_vector clique, candidates, scores;
  int64_t deadline;
  ladder ladder;
} exclusion_graph;

enum { FREE, CANDIDATE, NEIGHBOUR, USED };

static bool has_time(const exclusion_graph *g) {
  return g->engine->stats.ticks < g->deadline && !g->engine->stopping;
}

static void start_budget(exclusion_graph *g) {
  g->deadline = g->engine->stats.ticks + BASE_BUDGET + BUDGET_PER_WORD * formula_size(g->engine);
}

// ---- The graph ----

static void lose(exclusion_graph *g, term *x, lemma_place why) {
  certify_core(g->objective->task, LITS(x->wanted), x->weight, why);
  g->objective->lower += x->weight;
  x->weight = 0;
}

static void probe_term(exclusion_graph *g, uint32_t i, const uint32_t *vertex_of) {
  engine *e = g->engine;
  const uint32_t start = e->trail.size;
  decide(e, g->terms[i].wanted);
  const handle conflict = propagate(e);
  if (is_clause(conflict)) lose(g, g->terms + i, prove_conflict(g->objective->task, conflict));
  for (uint32_t at = start; g->terms[i].weight && at < e->trail.size; at++) {
    const uint32_t other = vertex_of[negate(e->trail.lits[at])];
    if (!other) continue;
    note_lost_term(&g->ladder, g->terms[other - 1].wanted);
    PUSH(e->context, g->edges, keyed(i, other - 1));
    PUSH(e->context, g->edges, keyed(other - 1, i));
  }
  note_probe(&g->ladder, g->terms[i].wanted);
  backtrack(e, e->level - 1);
}

static void probe_terms(exclusion_graph *g) {
  engine *e = g->engine;
  uint32_t *vertex_of = allocate_zeroed(e->context, literal_count(e), sizeof *vertex_of);
  for (uint32_t i = 0; i < g->count; i++) {
    const lit wanted = g->terms[i].wanted;
    pulse(e->context, i);
    if (g->terms[i].bound) continue;
    if (e->values[wanted] < 0) lose(g, g->terms + i, prove_failure(g->objective->task, wanted));
    else if (e->values[wanted] > 0) g->terms[i].weight = 0;
    else vertex_of[wanted] = i + 1;
  }
  start_budget(g);
  e->probing = true;
  for (uint32_t i = 0; i < g->count && has_time(g) && g->edges.size < MAX_EDGES; i++)
    if (g->terms[i].weight && !g->terms[i].bound) probe_term(g, i, vertex_of);
  e->probing = false;
  deallocate(e->context, vertex_of);
}

// The set of edges is symmetric, so turning each round between two stable sorts orders them fully.
static void index_edges(exclusion_graph *g) {
  context *c = g->engine->context;
  sort_by_key(c, &g->edges);
  for (size_t i = 0; i < g->edges.size; i++)
    g->edges.at[i] = keyed(payload_of(g->edges.at[i]), key_of(g->edges.at[i]));
  sort_by_key(c, &g->edges);
  g->first = allocate_zeroed(c, (size_t)g->count + 1, sizeof *g->first);
  size_t kept = 0;
  EACH(uint64_t, edge, g->edges) {
    if (kept && g->edges.at[kept - 1] == edge) continue;
    g->edges.at[kept++] = edge;
    g->first[key_of(edge) + 1]++;
  }
  for (uint32_t v = 0; v < g->count; v++) g->first[v + 1] += g->first[v];
  tick(g->engine, g->edges.size / 4);
}

// ---- Cliques ----

// Turns the neighbours that are in one state to another, and gives how many there are.
static uint32_t visit_neighbours(exclusion_graph *g, uint32_t v, uint8_t from, uint8_t to) {
  uint32_t count = 0;
  for (size_t at = g->first[v]; at < g->first[v + 1]; at++) {
    uint8_t *state = g->state + payload_of(g->edges.at[at]);
    if (*state != from) continue;
    *state = to;
    count++;
  }
  tick(g->engine, 1 + (g->first[v + 1] - g->first[v]) / 8);
  return count;
}

// Of the candidates, the vertex's neighbours stay.
static void take_vertex(exclusion_graph *g, uint32_t v) {
  PUSH(g->engine->context, g->clique, v);
  g->state[v] = USED;
  visit_neighbours(g, v, CANDIDATE, NEIGHBOUR);
  size_t kept = 0;
  EACH(uint32_t, u, g->candidates) {
    if (g->state[u] == USED) continue;
    g->state[u] = g->state[u] == NEIGHBOUR ? CANDIDATE : FREE;
    if (g->state[u] == CANDIDATE) g->candidates.at[kept++] = u;
  }
  g->candidates.size = kept;
}

// Takes the candidates that keep all the others, or else the one that keeps the most.
static void take_best(exclusion_graph *g) {
  uint32_t best = g->candidates.at[0];
  uint32_t most = 0;
  g->scores.size = 0;
  for (size_t i = 0; i < g->candidates.size && has_time(g); i++) {
    const uint32_t v = g->candidates.at[i];
    const uint32_t count = visit_neighbours(g, v, CANDIDATE, CANDIDATE);
    if (count > most) best = v;
    most = MAX(most, count);
    if (count + 1 == g->candidates.size) PUSH(g->engine->context, g->scores, v);
  }
  if (!g->scores.size) take_vertex(g, best);
  EACH(uint32_t, v, g->scores) take_vertex(g, v);
}

static void grow_clique(exclusion_graph *g, uint32_t seed) {
  g->clique.size = 0;
  g->candidates.size = 0;
  for (size_t at = g->first[seed]; at < g->first[seed + 1]; at++) {
    const uint32_t v = payload_of(g->edges.at[at]);
    if (g->state[v] != FREE || !g->terms[v].weight) continue;
    g->state[v] = CANDIDATE;
    PUSH(g->engine->context, g->candidates, v);
  }
  take_vertex(g, seed);
  while (g->candidates.size) take_best(g);
}

// Replaces the literals by one that implies their disjunction, and gives that.
static lit either(exclusion_graph *g, u32_vector *lits) {
  task *t = g->objective->task;
  if (lits->size == 1) return lits->at[0];
  const lit head = name_ladder(&g->ladder);
  u32_vector definition = {0};
  PUSH(t->context, definition, negate(head));
  EACH(lit, l, *lits) PUSH(t->context, definition, l);
  add_private_clause(t, span_of(&definition));
  RELEASE(t->context, definition);
  fill_with(t->context, lits, LITS(head));
  return head;
}

// The vertices are numbered by falling weight. Each one's term becomes its step of the ladder.
static void rewrite_clique(exclusion_graph *g) {
  engine *e = g->engine;
  u64_vector ranks = {0};
  EACH(uint32_t, v, g->clique) PUSH(e->context, ranks, keyed(v, v));
  sort_by_key(e->context, &ranks);
  g->clique.size = 0;
  for (size_t i = 0; i < ranks.size; i++) {
    term *x = g->terms + payload_of(ranks.at[i]);
    PUSH(e->context, g->clique, x->wanted);
    climb_ladder(&g->ladder, x->wanted, x->weight);
    if (i) g->objective->lower += x->weight;
    if (i + 1 < ranks.size) x->weight -= g->terms[payload_of(ranks.at[i + 1])].weight;
    if (x->weight) x->wanted = either(g, &g->clique);
  }
  leave_ladder(&g->ladder);
  RELEASE(e->context, ranks);
  e->stats.at_most_ones++;
}

// A vertex with few neighbours has few chances of a clique, so it comes first.
static void cover_by_cliques(exclusion_graph *g) {
  context *c = g->engine->context;
  u64_vector seeds = {0};
  for (uint32_t v = 0; v < g->count; v++)
    PUSH(c, seeds, keyed((uint32_t)(g->first[v + 1] - g->first[v]), v));
  sort_by_key(c, &seeds);
  start_budget(g);
  EACH(uint64_t, word, seeds) {
    const uint32_t seed = payload_of(word);
    if (!key_of(word) || g->state[seed] != FREE || !g->terms[seed].weight) continue;
    grow_clique(g, seed);
    if (g->clique.size > 1) rewrite_clique(g);
  }
  RELEASE(c, seeds);
}

void merge_exclusive_terms(objective *o, term_vector *terms) {
  context *c = o->task->context;
  sort_terms(c, terms);
  if (task_assume(o->task, NO_LITS) != SEARCH_ASSUMED) return;
  if (o->task->engine->theories.count) explain_trail(o->task->engine); // For the lemmas.
  exclusion_graph g = {o, o->task->engine, terms->at, (uint32_t)terms->size,
                       .state = allocate_zeroed(c, terms->size, sizeof *g.state)};
  g.ladder.task = o->task;
  probe_terms(&g);
  index_edges(&g);
  cover_by_cliques(&g);
  deallocate(c, g.first);
  deallocate(c, g.state);
  RELEASE(c, g.edges);
  RELEASE(c, g.clique);
  RELEASE(c, g.candidates);
  RELEASE(c, g.scores);
  release_ladder(&g.ladder);
  sort_terms(c, terms);
}
