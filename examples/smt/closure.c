#include "closure.h"
#include <string.h>

// Each level of the search may save every row, so memory can grow with the cube of this.
enum { LARGEST_MATRIX = 256 };

static int64_t *row_of(const closure *c, vertex v) { return c->cells.at + v * c->size; }

static void join(region *r, vertex v, int64_t distance) {
  PUSH(r->members, v);
  r->distances.at[v] = distance;
}

static void save_row(closure *c, vertex v) {
  if (c->eras.at[v] == c->era) return;
  c->eras.at[v] = c->era;
  RESERVE(c->saved, c->saved.size + c->size + 1);
  memcpy(c->saved.at + c->saved.size, row_of(c, v), c->size * sizeof(int64_t));
  c->saved.size += c->size;
  PUSH(c->saved, v);
}

static void find_regions(closure *c, edge e) {
  const int64_t *from_start = row_of(c, e.from), *from_end = row_of(c, e.to);
  for (vertex v = 0; v < c->size; v++) {
    const int64_t *row = row_of(c, v);
    if (from_end[v] != NO_PATH && e.weight + from_end[v] < from_start[v])
      join(&c->regions[FORWARD], v, e.weight + from_end[v]);
    if (row[e.from] != NO_PATH && row[e.from] + e.weight < row[e.to])
      join(&c->regions[BACKWARD], v, row[e.from] + e.weight);
  }
}

// Every path that has become shorter runs from the one region over the edge to the other.
static void shorten_paths(closure *c, edge e) {
  const region before = c->regions[BACKWARD], beyond = c->regions[FORWARD];
  for (size_t i = 0; i < before.members.size; i++) {
    save_row(c, before.members.at[i]);
    int64_t *row = row_of(c, before.members.at[i]);
    const int64_t to_start = before.distances.at[before.members.at[i]] - e.weight;
    for (size_t j = 0; j < beyond.members.size; j++) {
      const vertex v = beyond.members.at[j];
      const int64_t distance = to_start + beyond.distances.at[v];
      row[v] = distance < row[v] ? distance : row[v];
    }
  }
}

bool closure_add(closure *c, edge e) {
  if (c->size && row_of(c, e.from)[e.to] <= e.weight) return false;
  for (region *r = c->regions; r != c->regions + 2; r++)
    while (r->members.size) r->distances.at[POP(r->members)] = NO_PATH;
  if (c->size) find_regions(c, e), shorten_paths(c, e);
  else join(&c->regions[FORWARD], e.to, e.weight), join(&c->regions[BACKWARD], e.from, e.weight);
  return true;
}

size_t closure_mark(closure *c) {
  c->era++;
  return c->saved.size;
}

void closure_undo(closure *c, size_t mark) {
  c->era++;
  while (c->saved.size > mark) {
    int64_t *row = row_of(c, (vertex)POP(c->saved));
    c->saved.size -= c->size;
    memcpy(row, c->saved.at + c->saved.size, c->size * sizeof *row);
  }
}

void closure_reset(closure *c, size_t vertices) {
  const size_t size = c->size = vertices <= LARGEST_MATRIX ? vertices : 0;
  RESERVE(c->cells, size * size), RESERVE(c->eras, size);
  for (size_t i = 0; i < size * size; i++) c->cells.at[i] = NO_PATH;
  for (vertex v = 0; v < size; v++) row_of(c, v)[v] = 0;
  c->saved.size = 0;
  for (region *r = c->regions; r != c->regions + 2; r++) {
    RESERVE(r->distances, vertices);
    for (size_t v = 0; v < vertices; v++) r->distances.at[v] = NO_PATH;
    r->members.size = 0;
  }
}

void closure_free(closure *c) {
  for (region *r = c->regions; r != c->regions + 2; r++) free(r->members.at), free(r->distances.at);
  free(c->cells.at), free(c->eras.at), free(c->saved.at);
}
