// The variables that a file uses. A model lists these, so that a huge index or a false header does
// not turn it into billions of values.
#ifndef PAWL_DRIVER_VARIABLES_H
#define PAWL_DRIVER_VARIABLES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A bitmap whose pages are allocated on first use. A zeroed set is empty.
typedef struct {
  uint64_t **pages;
  uint32_t largest;
  uint64_t occurrences;
} variable_set;

// Adds the variables of the literals, among which may be zeros. False if there is no memory.
bool variables_add(variable_set *set, const int32_t *literals, size_t count);

// The least member above `variable`, or 0.
int32_t variables_next(const variable_set *set, int32_t variable);

// The n for which a model should list all of 1 to n, members or not: the larger of `declared` and
// the largest member, leaving out either if it is out of proportion to the file.
int32_t variables_dense_range(const variable_set *set, int32_t declared);

void variables_release(variable_set *set);

#endif
