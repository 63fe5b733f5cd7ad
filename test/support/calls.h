// Short forms of API calls for the Check suites.
#ifndef PAWL_TEST_SUPPORT_CALLS_H
#define PAWL_TEST_SUPPORT_CALLS_H

#include "formula.h"
#include "ipasir.h"
#include "pawl/optimize.h"
#include "suite.h"

#define ARRAY(...) (const int32_t[]){__VA_ARGS__}, COUNT(((const int32_t[]){__VA_ARGS__}))

// One ipasir_add for each number.
#define ADD(solver, ...) add_each(solver, ARRAY(__VA_ARGS__))
// One ipasir_assume for each literal, then ipasir_solve.
#define SOLVE_UNDER(solver, ...) solve_under(solver, ARRAY(__VA_ARGS__))

static inline void add_each(pawl_solver *solver, const int32_t *numbers, size_t count) {
  for (size_t i = 0; i < count; i++) ipasir_add(solver, numbers[i]);
}

static inline int solve_under(pawl_solver *solver, const int32_t *lits, size_t count) {
  for (size_t i = 0; i < count; i++) ipasir_assume(solver, lits[i]);
  return ipasir_solve(solver);
}

static inline int64_t statistic(const pawl_solver *solver, const char *name) {
  int64_t value = 0;
  QUIETLY_ASSERT(pawl_statistic(solver, name, &value) == PAWL_OK);
  return value;
}

static inline uint64_t cost_of(const pawl_solver *s) {
  uint64_t cost = 0;
  QUIETLY_ASSERT(pawl_cost(s, &cost, NULL) == PAWL_OK);
  return cost;
}

static inline void set_option(pawl_solver *solver, const char *name, int64_t value) {
  ck_assert_msg(pawl_set_option(solver, name, value) == PAWL_OK, "%s", pawl_message(solver));
}

// Adds the pigeonhole formula over the variables from 1, with one pigeon more than holes. It is
// meant to keep the search busy, so the techniques that would see through it are switched off.
static inline void add_pigeons(pawl_solver *solver, int32_t holes) {
  pawl_set_option(solver, "counting", 0);
  pawl_set_option(solver, "symmetry", 0);
  test_formula f;
  formula_init(&f, 0);
  formula_pigeons(&f, holes + 1, holes);
  add_each(solver, f.stream.at, f.stream.size);
  formula_release(&f);
}

#define ASSERT_MESSAGE(solver, word)                                                               \
  ck_assert_msg(strstr(pawl_message(solver), word), "the message is \"%s\"", pawl_message(solver))

#endif
