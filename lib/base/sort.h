// Sorting. Callers pack a key and a payload into each 64-bit word.
#ifndef PAWL_BASE_SORT_H
#define PAWL_BASE_SORT_H

#include "base/vector.h"

static inline uint64_t keyed(uint32_t key, uint32_t payload) {
  return (uint64_t)key << 32 | payload;
}
static inline uint32_t key_of(uint64_t word) { return (uint32_t)(word >> 32); }
static inline uint32_t payload_of(uint64_t word) { return (uint32_t)word; }

// Sorts by rising key, and keeps words with equal keys in order. It works in the vector's spare
// capacity, which it may grow.
void sort_by_key(context *c, u64_vector *words);

#endif
