#include "meter.h"
#include <stdio.h>
#include <stdlib.h>

typedef union {
  size_t bytes;
  max_align_t alignment;
} meter_header;

static meter_header *header_of(void *block, size_t bytes) {
  meter_header *header = (meter_header *)block - 1;
  if (header->bytes == bytes) return header;
  (void)fprintf(stderr, "a block of %zu bytes is said to have %zu\n", header->bytes, bytes);
  abort();
}

static void *meter_reallocate(void *data, void *block, size_t old_bytes, size_t bytes) {
  meter *m = data;
  if (++m->requests == m->refuse) return NULL;
  meter_header *header =
      realloc(block ? header_of(block, old_bytes) : NULL, sizeof *header + bytes);
  if (!header) return NULL;
  header->bytes = bytes;
  m->bytes += bytes - old_bytes;
  if (m->bytes > m->peak) m->peak = m->bytes;
  return header + 1;
}

static void *meter_allocate(void *data, size_t bytes) {
  return meter_reallocate(data, NULL, 0, bytes);
}

static void meter_deallocate(void *data, void *block, size_t bytes) {
  meter *m = data;
  m->bytes -= bytes;
  free(header_of(block, bytes));
}

pawl_allocator meter_allocator(meter *m) {
  return (pawl_allocator){sizeof(pawl_allocator), m, meter_allocate, meter_reallocate,
                          meter_deallocate};
}

pawl_solver *new_metered_solver(meter *m) {
  const pawl_allocator allocator = meter_allocator(m);
  return pawl_new_with_allocator(&allocator);
}
