// Bounded model checking (Biere, Cimatti, Clarke and Zhu, "Symbolic Model Checking without BDDs"):
// one solver gets one more copy of the circuit at each step, and keeps what it has learned.
#include "engines.h"
#include "unroller.h"

static void read_path(const unroller *u, const circuit *c, evidence *e) {
  for (int step = 0; step <= e->depth; step++) {
    PUSH(e->cubes, (ints){0});
    if (!step) unroller_read(u, c->latches, step, &LAST(e->cubes));
    unroller_read(u, c->inputs, step, &LAST(e->cubes));
  }
}

evidence bmc_check(const circuit *c, int bad, int depth) {
  unroller *u = unroller_new(c, true);
  evidence e = {.verdict = UNKNOWN};
  for (;; e.depth++) {
    unroller_require(u, c->constraints, e.depth);
    unroller_assume(u, bad, e.depth);
    if (unroller_solve(u)) e.verdict = UNSAFE;
    if (e.verdict == UNSAFE || e.depth == depth) break;
    unroller_exclude(u, (ints){.at = &bad, .size = 1}, e.depth); // Now known, and of use later.
  }
  if (e.verdict == UNSAFE) read_path(u, c, &e);
  unroller_delete(u);
  return e;
}
