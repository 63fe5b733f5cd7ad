// Seeded formulas for the tests. Each generator appends clauses over fresh or existing variables.
#ifndef PAWL_TEST_SUPPORT_FORMULA_H
#define PAWL_TEST_SUPPORT_FORMULA_H

#include "base/vector.h"

typedef struct {
  context memory;
  uint64_t random;
  int32_t variables;
  i32_vector stream; // The clauses, each closed by a zero.
} test_formula;

void formula_init(test_formula *f, uint64_t seed);
void formula_release(test_formula *f);

// A number from low to high, both included.
int32_t formula_pick(test_formula *f, int32_t low, int32_t high);
bool formula_chance(test_formula *f, int32_t percent);
// A literal over a variable that exists, of which there must be one.
int32_t formula_literal(test_formula *f);

// Clauses of `width` different variables, all of them fresh.
void formula_random(test_formula *f, int32_t variables, int32_t clauses, int32_t width);
// Pairwise encoding. Unsatisfiable if there are more pigeons than holes.
void formula_pigeons(test_formula *f, int32_t pigeons, int32_t holes);
// AND, XOR and ITE gates over fresh inputs, and a few clauses on their outputs.
void formula_circuit(test_formula *f, int32_t inputs, int32_t gates);
// Two encodings of one circuit. Returns a literal that says that their outputs differ, which
// cannot hold unless `faulty` has changed a gate.
int32_t formula_miter(test_formula *f, int32_t inputs, int32_t gates, bool faulty);
// The next three tie fresh variables to those that exist.
void formula_equivalences(test_formula *f, int32_t length);
void formula_implications(test_formula *f, int32_t length);
void formula_exactly_one(test_formula *f, int32_t size);

// Whether the solver's model satisfies every clause.
bool formula_satisfied(const test_formula *f, pawl_solver *solver);

#endif
