#include "base/vector.h"

void *vector_grow(context *c, void *at, size_t *capacity, size_t needed, size_t element_size) {
  const size_t grown = MAX(needed, *capacity + *capacity / 2 + 8);
  at = reallocate(c, at, grown, element_size);
  *capacity = grown;
  return at;
}
