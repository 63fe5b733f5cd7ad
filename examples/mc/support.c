#include "support.h"
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

void mc_fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)fputs("pawl-mc: ", stderr);
  (void)vfprintf(stderr, format, arguments);
  (void)fputc('\n', stderr);
  va_end(arguments);
  exit(EXIT_FAILURE);
}

static void *granted(void *block) {
  if (!block) mc_fail("out of memory");
  return block;
}

void *mc_zeroed(size_t count, size_t item_size) {
  return granted(calloc(count ? count : 1, item_size));
}

void *mc_grow(void *block, size_t size, size_t *capacity, size_t item_size) {
  *capacity = 2 * size + 4;
  return granted(*capacity > SIZE_MAX / item_size ? NULL : realloc(block, *capacity * item_size));
}

static int ascending(const void *a, const void *b) {
  return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

void ints_sort(ints *numbers) {
  if (numbers->size) qsort(numbers->at, numbers->size, sizeof(int), ascending);
}

ints ints_copy(ints numbers) {
  const ints copy = {mc_zeroed(numbers.size, sizeof(int)), numbers.size, numbers.size};
  if (numbers.size) memcpy(copy.at, numbers.at, numbers.size * sizeof(int));
  return copy;
}
