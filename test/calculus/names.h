// Gives variables of any size the small numbers that the calculus works with.
#ifndef PAWL_TEST_CALCULUS_NAMES_H
#define PAWL_TEST_CALCULUS_NAMES_H

#include "base/table.h"

// The small literal for a nonzero one. A new variable gets the next number, from 1.
static inline int32_t small_literal(context *c, table *names, int64_t literal) {
  const uint64_t variable = (uint64_t)(literal < 0 ? -literal : literal);
  if (!table_find(names, variable)) table_insert(c, names, variable, names->size + 1);
  const int32_t small = (int32_t)table_find(names, variable)->value;
  return literal < 0 ? -small : small;
}

#endif
