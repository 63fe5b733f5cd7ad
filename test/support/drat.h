// A naive forward checker of DRAT, for small proofs. It honours every deletion, and refuses one
// whose clause is not there.
#ifndef PAWL_TEST_SUPPORT_DRAT_H
#define PAWL_TEST_SUPPORT_DRAT_H

#include "bytes.h"
#include "formula.h"

bool drat_refutes(test_formula *f, const test_bytes *proof, bool binary);

#endif
