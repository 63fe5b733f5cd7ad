// Holds answers, models and cores against the clauses and the oracle.
#include "../calculus/names.h"
#include "../calculus/reference.h"
#include "ipasir.h"
#include "tester.h"
#include <stdlib.h>

static i32_vector small_literals(tester *t, lit_set lits) {
  i32_vector small = {0};
  for (size_t i = 0; i < lits.size; i++)
    PUSH(&t->memory, small, small_literal(&t->memory, &t->names, lits.at[i]));
  return small;
}

void oracle_add(tester *t, lit_set c) {
  if (t->twin) return;
  i32_vector small = small_literals(t, c);
  reference_add(&t->oracle, SET_OF(small));
  RELEASE(&t->memory, small);
}

bool oracle_satisfiable(tester *t, lit_set assumptions) {
  i32_vector small = small_literals(t, assumptions);
  const bool satisfiable = reference_solve(&t->oracle, SET_OF(small));
  RELEASE(&t->memory, small);
  return satisfiable;
}

// A value must be the same however, and whenever, it is asked for.
static bool is_true(tester *t, int32_t lit) {
  const int32_t value = pawl_value(t->solver, lit);
  if (t->capped && pawl_error(t->solver)) return true;
  EXPECT(t, value == lit || value == -lit);
  EXPECT(t, ipasir_val(t->solver, -lit) == value);
  const uint64_t variable = (uint64_t)abs(lit);
  if (!table_find(&t->values, variable)) table_insert(&t->memory, &t->values, variable, value > 0);
  EXPECT(t, table_find(&t->values, variable)->value == (value > 0));
  if (abs(lit) > MAX(t->max_variable, t->max_phased)) EXPECT(t, value < 0);
  return value == lit;
}

static void verify_model(tester *t) {
  EACH(int32_t, assumption, t->assumed) EXPECT(t, is_true(t, assumption));
  bool clause_satisfied = false;
  for (size_t i = 0; i < t->solved; i++) {
    const int32_t lit = t->clauses.at[i];
    if (!lit) EXPECT(t, clause_satisfied);
    clause_satisfied = lit && (clause_satisfied || is_true(t, lit));
  }
  int32_t values[24];
  const pawl_status status = pawl_model(t->solver, values, 24);
  EXPECT(t, status == PAWL_OK || t->capped);
  for (int32_t i = 0; status == PAWL_OK && i < 24; i++)
    EXPECT(t, abs(values[i]) == i + 1 && is_true(t, values[i]));
}

static void inspect_core(tester *t, lit_set lits) {
  lit_set core;
  EXPECT(t, pawl_core(t->solver, &core.at, &core.size) == PAWL_OK);
  EXPECT(t, set_within(core, SET_OF(t->assumed)) && !set_repeats(core));
  for (size_t i = 0; i < lits.size; i++)
    EXPECT(t, pawl_failed(t->solver, lits.at[i]) == set_has(core, lits.at[i]));
  EACH(int32_t, lit, t->assumed) {
    EXPECT(t, ipasir_failed(t->solver, lit) == set_has(core, lit));
    EXPECT(t, pawl_failed(t->solver, -lit) == set_has(core, -lit));
  }
}

void inspect_answer(tester *t, lit_set lits) {
  if (t->spoiled || pawl_error(t->solver)) return;
  if (t->answer == PAWL_SAT) {
    // These come first, to ask for eliminated variables in no particular order.
    for (size_t i = 0; i < lits.size; i++) is_true(t, lits.at[i]);
    verify_model(t);
  } else {
    int32_t value = 0;
    EXPECT(t, !pawl_value(t->solver, 1) && !ipasir_val(t->solver, -1));
    EXPECT(t, pawl_model(t->solver, &value, 1) == PAWL_ERROR_STATE);
  }
  if (t->answer == PAWL_UNSAT) inspect_core(t, lits);
  else if (!pawl_error(t->solver)) {
    lit_set core;
    EXPECT(t, pawl_core(t->solver, &core.at, &core.size) == PAWL_ERROR_STATE);
    EACH(int32_t, lit, t->assumed) EXPECT(t, !ipasir_failed(t->solver, lit));
  }
  t->verified = true;
}
