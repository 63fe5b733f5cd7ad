// Finds many cores in one pass over the terms, where a search for each would take quadratic time.
#ifndef PAWL_OPTIMIZE_DISJOINT_H
#define PAWL_OPTIMIZE_DISJOINT_H

#include "optimize/certificate.h"

// Fills an empty vector with cores that propagation alone shows, and that share no literal. Each is
// a list of places in `wanted`, closed by END_OF_CORE and followed by its lemma. The literals are
// over different variables. Gives their number.
int64_t find_disjoint_cores(task *t, lit_span wanted, u32_vector *cores);

#define END_OF_CORE UINT32_MAX

#endif
