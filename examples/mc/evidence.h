// What backs an answer, and the checks that it must pass. They share no code with the search.
#ifndef PAWL_MC_EVIDENCE_H
#define PAWL_MC_EVIDENCE_H

#include "circuit.h"

typedef VECTOR(ints) cubes;

typedef enum { SAFE, UNSAFE, UNKNOWN } verdict; // As the witness format numbers them.

typedef struct {
  verdict verdict;
  // If UNSAFE: a cube of inputs for each step, the first with latches too. What it leaves open is
  // 0, or the latch's reset value. If SAFE: cubes of latches; the invariant is that none holds.
  cubes cubes;
  int depth; // The last step or frame that the search looked at.
} evidence;

// Simulates a counterexample, or proves an invariant again. Exits if it is wrong.
void evidence_check(const circuit *c, int bad, const evidence *e);

// Writes the answer about property `kind` `index`, such as b0, in the witness format.
void evidence_print(const circuit *c, char kind, int index, const evidence *e);

void evidence_release(evidence *e);

#endif
