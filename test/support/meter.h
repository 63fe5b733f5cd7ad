// An allocator that counts, checks the sizes it is told, and refuses on demand.
#ifndef PAWL_TEST_SUPPORT_METER_H
#define PAWL_TEST_SUPPORT_METER_H

#include "pawl.h"

typedef struct {
  _Atomic size_t bytes, peak; // Held now, and at most; the latter is exact on one thread.
  _Atomic size_t requests;    // Calls of allocate and reallocate.
  size_t refuse;              // The number of the one request to refuse, from 1; 0 for none.
} meter;

pawl_allocator meter_allocator(meter *m);
pawl_solver *new_metered_solver(meter *m);

#endif
