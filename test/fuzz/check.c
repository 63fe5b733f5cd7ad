// A libFuzzer target for pawl_check. The bytes up to the first '|' are the formula and the rest the
// proof. Beyond surviving, the checker must never refute the satisfiable formula below.
#include "pawl/check.h"
#include "../support/bytes.h"
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

// Bytes without a '|' are a proof for this formula, which is one clause short of unsatisfiable. So
// the fuzzer can spend all of its effort on a false proof.
static const char satisfiable[] = "p cnf 3 4\n1 2 0\n-1 2 2 0\n1 -2 3 0\n-1 -2 0\n";

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const uint8_t *bar = memchr(bytes, '|', size);
  const size_t proof_begin = bar ? (size_t)(bar - bytes) + 1 : 0;
  test_bytes formula = {0}, proof = {0};
  if (bar) bytes_write(&formula, bytes, proof_begin - 1);
  else bytes_write(&formula, satisfiable, strlen(satisfiable));
  bytes_write(&proof, bytes + proof_begin, size - proof_begin);
  pawl_check_report report;
  const bool accepted = bytes_check(&formula, &proof, NULL, &report) == PAWL_OK;
  if (accepted == (*report.message != 0)) abort();
  if (!bar && report.unsatisfiable) abort();
  bytes_release(&formula);
  bytes_release(&proof);
  return 0;
}
