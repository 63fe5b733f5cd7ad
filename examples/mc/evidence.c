#include "evidence.h"
#include "ipasir.h"
#include <stdio.h>

static void confirm(bool holds, const char *otherwise) {
  if (!holds) mc_fail("internal error, in this program or in the solver: %s", otherwise);
}

// ---- Counterexamples ----

static bool is_true(const bool *values, int literal) {
  return values[literal / 2] != (literal & 1);
}

static void make_true(bool *values, int literal, bool value) {
  values[literal / 2] = value != (literal & 1);
}

// Gives values to the inputs, and at step 0 to the latches.
static void drive(const circuit *c, const evidence *e, size_t step, bool *values) {
  EACH(int, input, c->inputs) make_true(values, *input, false);
  if (!step)
    EACH(int, latch, c->latches) make_true(values, *latch, node_of(c, *latch)->reset == 1);
  EACH(int, literal, e->cubes.at[step]) {
    const node_kind kind = node_of(c, *literal)->kind;
    confirm(kind == INPUT || (kind == LATCH && !step && !is_false_at_reset(c, *literal)),
            "the counterexample does not begin in an initial state");
    make_true(values, *literal, true);
  }
}

static void simulate(const circuit *c, int bad, const evidence *e) {
  bool *values = mc_zeroed(c->nodes.size, sizeof(bool));
  bool *next = mc_zeroed(c->nodes.size, sizeof(bool));
  bool reached = false;
  for (size_t step = 0; step < e->cubes.size; step++) {
    drive(c, e, step, values);
    EACH(int, gate, c->gates) {
      const int *operand = node_of(c, *gate)->operand;
      make_true(values, *gate, is_true(values, operand[0]) && is_true(values, operand[1]));
    }
    EACH(int, literal, c->constraints)
      confirm(is_true(values, *literal), "the counterexample breaks a constraint");
    reached = is_true(values, bad);
    EACH(int, l, c->latches) make_true(next, *l, is_true(values, node_of(c, *l)->operand[0]));
    EACH(int, l, c->latches) make_true(values, *l, is_true(next, *l));
  }
  confirm(reached, "the counterexample does not end in a bad state");
  free(values), free(next);
}

// ---- Invariants ----

// The plainest encoding, with a variable for each node, guards against a fault in the unroller's.
static int plain(int literal) { return literal & 1 ? -(literal / 2 + 1) : literal / 2 + 1; }

static void add_plain(void *solver, int count, const int *literals) {
  for (int i = 0; i < count; i++) ipasir_add(solver, plain(literals[i]));
  ipasir_add(solver, 0);
}

static int next_of(const circuit *c, int latch) {
  return node_of(c, latch)->operand[0] ^ (latch & 1);
}

// Adds the gates that the property, the constraints and the invariant's next state depend on.
static void add_gates(void *solver, const circuit *c, int bad, const evidence *e) {
  bool *needed = mc_zeroed(c->nodes.size, sizeof(bool));
  needed[bad / 2] = true;
  EACH(int, literal, c->constraints) needed[*literal / 2] = true;
  EACH(ints, cube, e->cubes)
    EACH(int, literal, *cube) needed[next_of(c, *literal) / 2] = true;
  for (size_t i = c->gates.size; i--;) {
    const int gate = c->gates.at[i], *operand = node_of(c, gate)->operand;
    if (!needed[gate / 2]) continue;
    needed[operand[0] / 2] = needed[operand[1] / 2] = true;
    for (int k = 0; k < 2; k++) add_plain(solver, 2, (int[]){gate ^ 1, operand[k]});
    add_plain(solver, 3, (int[]){gate, operand[0] ^ 1, operand[1] ^ 1});
  }
  free(needed);
}

static void prove_invariant(const circuit *c, int bad, const evidence *e) {
  void *solver = ipasir_init();
  if (!solver) mc_fail("out of memory");
  add_plain(solver, 1, (int[]){1});
  add_gates(solver, c, bad, e);
  EACH(int, literal, c->constraints) add_plain(solver, 1, literal);
  EACH(ints, cube, e->cubes) {
    bool holds_at_reset = false;
    EACH(int, literal, *cube) {
      confirm(node_of(c, *literal)->kind == LATCH, "the invariant is not about latches");
      holds_at_reset |= is_false_at_reset(c, *literal);
      ipasir_add(solver, -plain(*literal));
    }
    ipasir_add(solver, 0);
    confirm(holds_at_reset, "the invariant excludes an initial state");
  }
  ipasir_assume(solver, plain(bad));
  confirm(ipasir_solve(solver) == 20, "the invariant allows a bad state");
  EACH(ints, cube, e->cubes) {
    EACH(int, literal, *cube) ipasir_assume(solver, plain(next_of(c, *literal)));
    confirm(ipasir_solve(solver) == 20, "the invariant is not inductive");
  }
  ipasir_release(solver);
}

void evidence_check(const circuit *c, int bad, const evidence *e) {
  if (e->verdict == UNSAFE) simulate(c, bad, e);
  if (e->verdict == SAFE) prove_invariant(c, bad, e);
}

// ---- The witness format ----

static void print_row(const circuit *c, ints literals, int columns, const bool *values) {
  size_t at = 0;
  for (int column = 0; column < columns; column++) {
    const bool present = at < literals.size && node_of(c, literals.at[at])->column == column;
    putchar(present && is_true(values, literals.at[at++]) ? '1' : '0');
  }
  putchar('\n');
}

void evidence_print(const circuit *c, char kind, int index, const evidence *e) {
  printf("%d\n%c%d\n", (int)e->verdict, kind, index);
  bool *values = mc_zeroed(c->nodes.size, sizeof(bool));
  for (size_t step = 0; e->verdict == UNSAFE && step < e->cubes.size; step++) {
    drive(c, e, step, values);
    if (!step) print_row(c, c->latches, (int)c->latches.size, values);
    print_row(c, c->inputs, c->input_columns, values);
  }
  free(values);
  puts(".");
}

void evidence_release(evidence *e) {
  EACH(ints, cube, e->cubes) free(cube->at);
  free(e->cubes.at);
}
