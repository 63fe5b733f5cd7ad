// Parity reasoning, on systems that are far too hard for the search alone.
#include "support/calls.h"

#include "ipasir.h"
#include "pawl/optimize.h"
#include "pawl/proof.h"
#include "support/bytes.h"
#include "support/options.h"
#include "support/xors.h"

// Enough to reach the first rounds of simplification, and too few to solve a system by resolution.
enum { FEW_CONFLICTS = 30000 };

enum { DEGREE = 4, LONGEST_ROW = 100 };

// ---- Formulas ----

static void shuffle(test_formula *f, int32_t *numbers, int32_t count) {
  for (int32_t i = count; i-- > 1;) {
    const int32_t other = formula_pick(f, 0, i);
    SWAP(int32_t, numbers[i], numbers[other]);
  }
}

static void add_clause(test_formula *f, const int32_t *lits, size_t count) {
  for (size_t i = 0; i < count; i++) PUSH(&f->memory, f->stream, lits[i]);
  PUSH(&f->memory, f->stream, 0);
}

typedef void xor_encoder(test_formula *f, const int32_t *vars, int32_t count, bool odd);

static void encode_directly(test_formula *f, const int32_t *vars, int32_t count, bool odd) {
  formula_xor(f, vars, count, odd, DEGREE + 1);
}

static void encode_in_pieces(test_formula *f, const int32_t *vars, int32_t count, bool odd) {
  formula_xor(f, vars, count, odd, 3);
}

static int32_t and_gate(test_formula *f, int32_t a, int32_t b) {
  const int32_t output = ++f->variables;
  add_clause(f, ARRAY(-output, a));
  add_clause(f, ARRAY(-output, b));
  add_clause(f, ARRAY(output, -a, -b));
  return output;
}

static void encode_by_gates(test_formula *f, const int32_t *vars, int32_t count, bool odd) {
  int32_t sum = vars[0];
  for (int32_t i = 1; i < count; i++) {
    const int32_t both = and_gate(f, sum, vars[i]);
    const int32_t neither = and_gate(f, -sum, -vars[i]);
    sum = and_gate(f, -both, -neither);
  }
  add_clause(f, ARRAY(odd ? sum : -sum));
}

// The last clause loses a literal, and so implies the one that it was.
static void encode_with_a_short_clause(test_formula *f, const int32_t *vars, int32_t count,
                                       bool odd) {
  encode_directly(f, vars, count, odd);
  f->stream.size--;
  LAST(f->stream) = 0;
}

// Tseitin's formula on a random graph that is made of two cycles through all its vertices. There is
// a variable for each edge and an XOR for each vertex. It has a model unless it is `odd`.
static void make_tseitin(test_formula *f, int32_t vertices, bool odd, xor_encoder *encode) {
  int32_t(*edges)[DEGREE] = calloc((size_t)vertices, sizeof *edges);
  int32_t *order = calloc((size_t)vertices, sizeof *order);
  for (int32_t i = 0; i < vertices; i++) order[i] = i;
  for (int32_t side = 0; side < DEGREE; side += 2) {
    shuffle(f, order, vertices);
    for (int32_t i = 0; i < vertices; i++)
      edges[order[i]][side] = edges[order[(i + 1) % vertices]][side + 1] = ++f->variables;
  }
  for (int32_t i = 0; i < vertices; i++) {
    const bool charge = i + 1 < vertices ? formula_chance(f, 50) : odd;
    odd ^= charge;
    encode(f, edges[i], DEGREE, charge);
  }
  free(edges);
  free(order);
}

// A random XOR over the first variables. It holds if just the multiples of three are true.
static bool pick_planted_row(test_formula *f, int32_t variables, int32_t *vars, int32_t size) {
  formula_sample(f, vars, size, 1, variables);
  bool odd = false;
  for (int32_t i = 0; i < size; i++) odd ^= vars[i] % 3 == 0;
  return odd;
}

static void make_planted(test_formula *f, int32_t variables, int32_t rows, int32_t size) {
  f->variables = MAX(f->variables, variables);
  while (rows--) {
    int32_t vars[LONGEST_ROW];
    const bool odd = pick_planted_row(f, variables, vars, size);
    encode_directly(f, vars, size, odd);
  }
}

// ---- Solvers ----

static pawl_solver *new_solver(bool certify) {
  pawl_solver *s = pawl_new();
  set_option(s, "certify", certify);
  set_option(s, "conflict_limit", FEW_CONFLICTS);
  return s;
}

// Each clause gets the negation of the guard, unless that is 0.
static void load(pawl_solver *s, const test_formula *f, int32_t guard) {
  EACH(int32_t, l, f->stream) {
    if (!l && guard) ipasir_add(s, -guard);
    ipasir_add(s, l);
  }
}

static void expect_proof(const test_formula *f, pawl_proof_format format) {
  test_bytes proof = {0};
  test_bytes text = {0};
  pawl_solver *s = new_solver(false);
  ck_assert_int_eq(pawl_proof_to_callback(s, format, bytes_write, &proof), PAWL_OK);
  load(s, f, 0);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_UNSAT);
  pawl_delete(s);
  EACH(int32_t, l, f->stream) bytes_print(&text, "%d%c", l, l ? ' ' : '\n');
  pawl_check_report report;
  ck_assert_msg(bytes_check(&text, &proof, NULL, &report) == PAWL_OK, "%s", report.message);
  ck_assert(report.unsatisfiable);
  bytes_release(&proof);
  bytes_release(&text);
}

// Plainly and under an activation literal, each with and without `certify`.
static void expect_answer(const test_formula *f, pawl_status answer) {
  for (int way = 0; way < 4; way++) {
    const int32_t guard = way / 2 ? f->variables + 1 : 0;
    pawl_solver *s = new_solver(way % 2);
    load(s, f, guard);
    ck_assert_msg(pawl_solve(s, &guard, guard != 0) == answer, "way %d: %s", way, pawl_message(s));
    if (answer == PAWL_SAT) ck_assert(formula_satisfied(f, s));
    if (guard) ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
    pawl_delete(s);
  }
}

// ---- Gaussian elimination ----

START_TEST(the_search_alone_fails) {
  test_formula f;
  formula_init(&f, 1);
  make_tseitin(&f, 80, true, encode_directly);
  pawl_solver *s = new_solver(false);
  set_option(s, "parity", 0);
  load(s, &f, 0);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_UNKNOWN);
  pawl_delete(s);
  formula_release(&f);
}
END_TEST

START_TEST(contradictions_are_proved) {
  xor_encoder *const encoders[] = {encode_directly, encode_in_pieces};
  for (size_t i = 0; i < COUNT(encoders); i++) {
    test_formula f;
    formula_init(&f, 1);
    make_tseitin(&f, 80, true, encoders[i]);
    expect_answer(&f, PAWL_UNSAT);
    expect_proof(&f, PAWL_PROOF_LRAT);
    expect_proof(&f, PAWL_PROOF_DRAT_BINARY);
    formula_release(&f);
  }
}
END_TEST

START_TEST(hidden_xors_are_found) {
  xor_encoder *const encoders[] = {encode_by_gates, encode_with_a_short_clause};
  for (size_t i = 0; i < COUNT(encoders); i++) {
    test_formula f;
    formula_init(&f, 2);
    make_tseitin(&f, 80, true, encoders[i]);
    expect_answer(&f, PAWL_UNSAT);
    formula_release(&f);
  }
}
END_TEST

START_TEST(a_missing_clause_leaves_a_model) {
  test_formula f;
  formula_init(&f, 3);
  make_tseitin(&f, 80, true, encode_directly);
  f.stream.size -= DEGREE + 1;
  expect_answer(&f, PAWL_SAT);
  formula_release(&f);
}
END_TEST

START_TEST(solutions_become_models) {
  test_formula f;
  formula_init(&f, 4);
  make_planted(&f, 400, 390, 5);
  expect_answer(&f, PAWL_SAT);
  formula_release(&f);
}
END_TEST

// Every third term is the product of two variables.
START_TEST(products_are_terms) {
  enum { TERMS = 300, SIZE = 3 };
  test_formula f;
  formula_init(&f, 8);
  f.variables = 2 * TERMS;
  for (int32_t rows = 2 * TERMS; rows; rows--) {
    int32_t vars[SIZE];
    xor_term terms[SIZE];
    const bool odd = pick_planted_row(&f, TERMS, vars, SIZE);
    for (int32_t i = 0; i < SIZE; i++)
      terms[i] = (xor_term){vars[i], vars[i] % 3 == 1 ? vars[i] + TERMS : 0};
    formula_term_xor(&f, terms, SIZE, odd);
  }
  pawl_solver *s = new_solver(true);
  force_inprocessing(s);
  load(s, &f, 0);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
  ck_assert(formula_satisfied(&f, s));
  ck_assert_int_gt(statistic(s, "linearized"), 0);
  pawl_delete(s);
  formula_release(&f);
}
END_TEST

// The XORs have one solution, and are only a small part of the formula.
START_TEST(units_are_derived) {
  enum { VARIABLES = 120 };
  test_formula f;
  formula_init(&f, 5);
  make_planted(&f, VARIABLES, VARIABLES + 20, 5);
  for (int32_t i = 0; i < 10; i++) formula_random(&f, 100, 300, 3);
  pawl_solver *s = new_solver(true);
  load(s, &f, 0);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
  ck_assert_int_gt(statistic(s, "found_parity"), 0);
  ck_assert(formula_satisfied(&f, s));
  pawl_delete(s);
  formula_release(&f);
}
END_TEST

START_TEST(stated_xors_are_solved) {
  enum { VARIABLES = 200 };
  for (int certify = 0; certify < 2; certify++) {
    test_formula dice;
    formula_init(&dice, 6);
    pawl_solver *s = new_solver(certify);
    int32_t vars[LONGEST_ROW];
    for (int32_t rows = VARIABLES - 5; rows; rows--) {
      const bool odd = pick_planted_row(&dice, VARIABLES, vars, 12);
      pawl_add_xor(s, vars, 12, odd);
    }
    ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
    pawl_push(s);
    for (int32_t rows = 40; rows; rows--) {
      formula_sample(&dice, vars, 12, 1, VARIABLES);
      pawl_add_xor(s, vars, 12, formula_chance(&dice, 50));
    }
    ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_UNSAT);
    pawl_pop(s);
    ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
    pawl_delete(s);
    formula_release(&dice);
  }
}
END_TEST

// ---- Gauss-Jordan propagation ----

enum { MIXED_VARIABLES = 18, MIXED_ROWS = 9, MIXED_ROW_SIZE = 8 };

// The models over the first variables, as bits.
typedef VECTOR(uint32_t) model_set;

static uint32_t bit_of(int32_t l) { return 1U << (abs(l) - 1); }

static bool is_true_in(uint32_t model, int32_t l) { return !(model & bit_of(l)) == (l < 0); }

static void keep_parity(model_set *models, const int32_t *vars, int32_t count, bool odd) {
  uint32_t mask = 0;
  for (int32_t i = 0; i < count; i++) mask |= bit_of(vars[i]);
  size_t kept = 0;
  EACH(uint32_t, model, *models) {
    if (__builtin_parity(model & mask) == odd) models->at[kept++] = model;
  }
  models->size = kept;
}

static bool has_model_with(const model_set *models, const int32_t *lits, int32_t count) {
  EACH(uint32_t, model, *models) {
    int32_t i = 0;
    while (i < count && is_true_in(model, lits[i])) i++;
    if (i == count) return true;
  }
  return false;
}

// Rules out the values that the solver's model gives to the variables.
static void block(pawl_solver *s, model_set *models, const int32_t *vars, int32_t count) {
  uint32_t mask = 0;
  uint32_t values = 0;
  for (int32_t i = 0; i < count; i++) {
    const int32_t l = ipasir_val(s, abs(vars[i]));
    mask |= bit_of(l);
    values |= l > 0 ? bit_of(l) : 0;
    ipasir_add(s, -l);
  }
  ipasir_add(s, 0);
  size_t kept = 0;
  EACH(uint32_t, model, *models) {
    if ((model & mask) != values) models->at[kept++] = model;
  }
  models->size = kept;
}

// Asks under random assumptions and blocks a part of each model, until none is left. Gives how many
// literals the matrix has implied.
static int64_t exhaust_system(uint64_t seed, bool certify) {
  test_formula dice;
  formula_init(&dice, seed);
  model_set models = {0};
  for (uint32_t model = 0; model < 1U << MIXED_VARIABLES; model++)
    PUSH(&dice.memory, models, model);
  pawl_solver *s = new_solver(certify);
  force_inprocessing(s);
  if (seed % 2) pawl_push(s);
  int32_t lits[MIXED_ROW_SIZE];
  for (int32_t rows = MIXED_ROWS; rows; rows--) {
    const bool odd = pick_planted_row(&dice, MIXED_VARIABLES, lits, MIXED_ROW_SIZE);
    pawl_add_xor(s, lits, MIXED_ROW_SIZE, odd);
    keep_parity(&models, lits, MIXED_ROW_SIZE, odd);
  }
  for (int32_t call = 1; models.size; call++) {
    const int32_t count = formula_pick(&dice, 0, MIXED_ROW_SIZE);
    formula_sample(&dice, lits, MIXED_ROW_SIZE, 1, MIXED_VARIABLES);
    for (int32_t i = 0; i < count; i++) lits[i] *= formula_chance(&dice, 50) ? 1 : -1;
    const pawl_status answer = pawl_solve(s, lits, (size_t)count);
    QUIETLY_ASSERT(answer == (has_model_with(&models, lits, count) ? PAWL_SAT : PAWL_UNSAT));
    if (answer == PAWL_SAT) block(s, &models, lits, MIXED_ROW_SIZE);
    if (call % 50 || certify) continue;
    pawl_solver *clone = pawl_clone(s);
    pawl_delete(s);
    s = clone;
  }
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_UNSAT);
  if (seed % 2) pawl_pop(s);
  if (seed % 2) ck_assert_int_eq(pawl_solve(s, lits, MIXED_ROW_SIZE), PAWL_SAT);
  const int64_t implied = statistic(s, "matrix_propagations");
  pawl_delete(s);
  formula_release(&dice);
  return implied;
}

START_TEST(the_matrix_agrees_with_brute_force) {
  int64_t implied = 0;
  for (uint64_t seed = 1; seed <= 10; seed++) implied += exhaust_system(seed, false);
  ck_assert_int_gt(implied, 1000);
}
END_TEST

START_TEST(the_matrix_is_off_under_certify) { ck_assert_int_eq(exhaust_system(1, true), 0); }
END_TEST

// Hashing, as in model counting: each step cuts the models down to a few with new dense XORs. They
// are in a frame, or each has a variable of its own that is assumed.
static void hash_repeatedly(bool in_frames) {
  enum { VARIABLES = 50, ROWS = 34, SIZE = 25 };
  test_formula f;
  formula_init(&f, 9);
  formula_random(&f, VARIABLES, VARIABLES, 3);
  pawl_solver *s = new_solver(false);
  set_option(s, "conflict_limit", FEW_CONFLICTS / 5);
  load(s, &f, 0);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_SAT);
  for (int32_t steps = 4; steps; steps--) {
    int32_t assumed[ROWS];
    if (in_frames) pawl_push(s);
    for (int32_t row = 0; row < ROWS; row++) {
      int32_t vars[SIZE + 1];
      formula_sample(&f, vars, SIZE, 1, VARIABLES);
      assumed[row] = vars[SIZE] = ++f.variables;
      pawl_add_xor(s, vars, in_frames ? SIZE : SIZE + 1, formula_chance(&f, 50));
    }
    for (int32_t flipped = 0; flipped < 4; flipped++) {
      assumed[flipped] *= -1;
      ck_assert_int_eq(pawl_solve(s, assumed, in_frames ? 0 : ROWS), PAWL_SAT);
      ck_assert(formula_satisfied(&f, s));
    }
    if (in_frames) pawl_pop(s);
  }
  pawl_delete(s);
  formula_release(&f);
}

START_TEST(new_xors_get_a_new_matrix) { hash_repeatedly(true); }
END_TEST

START_TEST(assumed_variables_become_columns) { hash_repeatedly(false); }
END_TEST

// The XORs have many cycles, but the conflicts all come from other clauses. A solve makes a second
// matrix only when the first is off.
START_TEST(a_useless_matrix_is_switched_off) {
  test_formula f;
  formula_init(&f, 10);
  formula_random(&f, 100, 300, 5);
  make_planted(&f, 100, 30, 5);
  formula_random(&f, 500, 2300, 3);
  pawl_solver *s = new_solver(false);
  load(s, &f, 0);
  ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_UNKNOWN);
  ck_assert_int_ge(statistic(s, "matrices"), 2);
  ck_assert_int_le(statistic(s, "matrices"), 3);
  pawl_delete(s);
  formula_release(&f);
}
END_TEST

// ---- Cost ----

START_TEST(other_formulas_pay_little) {
  for (int kind = 0; kind < 3; kind++) {
    test_formula f;
    formula_init(&f, 7);
    if (kind == 0) formula_random(&f, 300, 1300, 3);
    if (kind == 1) formula_random(&f, 100, 2300, 5);
    if (kind == 2) formula_circuit(&f, 100, 5000);
    if (kind == 2) formula_random(&f, 300, 1300, 3);
    pawl_solver *s = new_solver(false);
    load(s, &f, 0);
    ck_assert_int_eq(pawl_solve(s, NULL, 0), PAWL_UNKNOWN);
    ck_assert_int_lt(100 * statistic(s, "ticks_parity"), statistic(s, "ticks"));
    pawl_delete(s);
    formula_release(&f);
  }
}
END_TEST

// The two XORs have a function of 4 and 5 in common. They are in a frame, or under a literal.
START_TEST(terms_bind_no_partial_model_once_their_xors_are_gone) {
  const int32_t xors[] = {-8, 7,  4, 0,  8,  -7, 4,  0,  -8, 7,  5,  0,  8,  -7, -4, 5,
                          0,  8,  7, -4, -5, 0,  -8, -7, -4, -5, 0,  -3, -8, 4,  5,  0,
                          3,  8,  5, 0,  -3, -8, -4, 5,  0,  -3, -8, 4,  -5, 0,  3,  8,
                          4,  -5, 0, 3,  -8, -4, -5, 0,  -3, 8,  -4, -5, 0};
  const int32_t costly[] = {3, -3, 4, -4, 5, -5, 7, -7, 8, -8}, selector = 9;
  const uint64_t costs[] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  for (int variant = 0; variant < 4; variant++) {
    const bool in_frame = variant & 1;
    pawl_solver *s = new_solver(variant & 2);
    set_option(s, "probe_interval", 1);
    set_option(s, "simplify_interval", 0);
    set_option(s, "lucky", 0);
    if (in_frame) pawl_push(s);
    for (size_t i = 0; i < sizeof xors / sizeof *xors; i++) {
      if (!xors[i] && !in_frame) ipasir_add(s, -selector);
      ipasir_add(s, xors[i]);
    }
    ck_assert_int_eq(pawl_solve(s, &selector, !in_frame), PAWL_SAT);
    ck_assert_int_gt(statistic(s, "linearized"), 0);
    if (in_frame) pawl_pop(s);
    uint64_t cost = UINT64_MAX;
    ck_assert_int_eq(pawl_optimize_partial(s, costly, costs, 10, NULL), PAWL_OPTIMAL);
    ck_assert_int_eq(pawl_cost(s, &cost, NULL), PAWL_OK);
    ck_assert_uint_eq(cost, 0);
    pawl_delete(s);
  }
}
END_TEST

int main(void) {
  return RUN_SUITE("parity", the_search_alone_fails, contradictions_are_proved,
                   hidden_xors_are_found, a_missing_clause_leaves_a_model, solutions_become_models,
                   products_are_terms, terms_bind_no_partial_model_once_their_xors_are_gone,
                   units_are_derived, stated_xors_are_solved, the_matrix_agrees_with_brute_force,
                   the_matrix_is_off_under_certify, new_xors_get_a_new_matrix,
                   assumed_variables_become_columns, a_useless_matrix_is_switched_off,
                   other_formulas_pay_little);
}
