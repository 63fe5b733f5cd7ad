#include "check/variable_map.h"
#include <string.h>

enum { LEAST_DENSE_SIZE = 256, SLOTS_PER_VARIABLE = 8 };

static void place(context *c, variable_map *m, uint64_t variable, uint32_t number) {
  if (variable < m->dense_size) m->dense[variable] = number;
  else table_insert(c, &m->sparse, variable, number);
}

// Lengthens the array, which takes over the entries of the table that it now covers.
static void widen(context *c, variable_map *m, size_t size) {
  RESIZE(c, m->dense, size);
  memset(m->dense + m->dense_size, 0, (size - m->dense_size) * sizeof *m->dense);
  m->dense_size = size;
  table old = m->sparse;
  m->sparse = (table){0};
  for (size_t i = 0; i < old.capacity; i++)
    if (old.slots[i].key) place(c, m, old.slots[i].key, (uint32_t)old.slots[i].value);
  table_release(c, &old);
}

void variable_map_put(context *c, variable_map *m, uint64_t variable, uint32_t number) {
  m->count++;
  const size_t wider = MAX(2 * m->dense_size, LEAST_DENSE_SIZE);
  const bool pays = variable >= m->dense_size || m->sparse.size;
  if (pays && wider <= SLOTS_PER_VARIABLE * m->count + LEAST_DENSE_SIZE) widen(c, m, wider);
  place(c, m, variable, number);
}
