// A map from variables to nonzero numbers: an array as far as the variables are dense, and a hash
// table beyond, so that a huge index costs nothing. A zeroed map is empty.
#ifndef PAWL_CHECK_VARIABLE_MAP_H
#define PAWL_CHECK_VARIABLE_MAP_H

#include "base/table.h"

typedef struct {
  uint32_t *dense;
  size_t dense_size, count;
  table sparse;
} variable_map;

// The variable's number, or 0 if it has none.
static inline uint32_t variable_map_get(const variable_map *m, uint64_t variable) {
  if (LIKELY(variable < m->dense_size)) return m->dense[variable];
  const table_slot *slot = table_find(&m->sparse, variable);
  return slot ? (uint32_t)slot->value : 0;
}

// The variable must have no number yet.
void variable_map_put(context *c, variable_map *m, uint64_t variable, uint32_t number);

#endif
