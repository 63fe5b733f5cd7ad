#include "formula.h"
#include "base/random.h"
#include <stdlib.h>

void formula_init(test_formula *f, uint64_t seed) {
  *f = (test_formula){.random = hash64(seed)};
  context_init(&f->memory, NULL);
}

void formula_release(test_formula *f) { context_release(&f->memory); }

int32_t formula_pick(test_formula *f, int32_t low, int32_t high) {
  return low + (int32_t)random_below(&f->random, (uint32_t)(high - low) + 1);
}

bool formula_chance(test_formula *f, int32_t percent) { return formula_pick(f, 0, 99) < percent; }

static int32_t either_sign(test_formula *f, int32_t lit) {
  return formula_chance(f, 50) ? lit : -lit;
}

int32_t formula_literal(test_formula *f) {
  return either_sign(f, formula_pick(f, 1, f->variables));
}

static void put(test_formula *f, int32_t lit) { PUSH(&f->memory, f->stream, lit); }

// A clause of up to three literals; zeros are left out.
static void put_clause(test_formula *f, int32_t a, int32_t b, int32_t c) {
  put(f, a);
  if (b) put(f, b);
  if (c) put(f, c);
  put(f, 0);
}

static bool among_last(const test_formula *f, int32_t count, int32_t variable) {
  for (size_t i = f->stream.size - (size_t)count; i < f->stream.size; i++)
    if (abs(f->stream.at[i]) == variable) return true;
  return false;
}

void formula_random(test_formula *f, int32_t variables, int32_t clauses, int32_t width) {
  const int32_t first = f->variables + 1;
  f->variables += variables;
  for (int32_t i = 0; i < clauses; i++) {
    for (int32_t size = 0; size < width;) {
      const int32_t variable = formula_pick(f, first, f->variables);
      if (among_last(f, size, variable)) continue;
      put(f, either_sign(f, variable));
      size++;
    }
    put(f, 0);
  }
}

static void at_most_one(test_formula *f, int32_t first, int32_t count, int32_t stride) {
  for (int32_t i = 0; i < count; i++)
    for (int32_t j = 0; j < i; j++) put_clause(f, -(first + i * stride), -(first + j * stride), 0);
}

void formula_pigeons(test_formula *f, int32_t pigeons, int32_t holes) {
  const int32_t first = f->variables + 1;
  for (int32_t pigeon = 0; pigeon < pigeons; pigeon++) {
    for (int32_t hole = 0; hole < holes; hole++) put(f, ++f->variables);
    put(f, 0);
  }
  for (int32_t hole = 0; hole < holes; hole++) at_most_one(f, first + hole, pigeons, holes);
}

static int32_t and_gate(test_formula *f, int32_t a, int32_t b) {
  const int32_t out = ++f->variables;
  put_clause(f, -out, a, 0);
  put_clause(f, -out, b, 0);
  put_clause(f, out, -a, -b);
  return out;
}

static int32_t ite_gate(test_formula *f, int32_t condition, int32_t then, int32_t otherwise) {
  const int32_t out = ++f->variables;
  put_clause(f, -out, -condition, then);
  put_clause(f, out, -condition, -then);
  put_clause(f, -out, condition, otherwise);
  put_clause(f, out, condition, -otherwise);
  return out;
}

static int32_t xor_gate(test_formula *f, int32_t a, int32_t b) { return ite_gate(f, a, -b, b); }

// The same function as an ITE gate, in a shape that no gate-by-gate match finds.
static int32_t ite_from_ands(test_formula *f, int32_t condition, int32_t then, int32_t otherwise) {
  const int32_t left = and_gate(f, condition, then);
  const int32_t right = and_gate(f, -condition, otherwise);
  return -and_gate(f, -left, -right);
}

// A wire, more often a recent one, which makes circuits deep.
static int32_t pick_wire(test_formula *shape, const i32_vector *wires) {
  const int32_t last = (int32_t)wires->size - 1;
  const int32_t first = formula_chance(shape, 40) ? MAX(0, last - 3) : 0;
  return either_sign(shape, wires->at[formula_pick(shape, first, last)]);
}

typedef struct {
  uint64_t seed; // Equal seeds give equal functions.
  int32_t first_input, inputs, gates;
  int32_t fault;   // The gate that gets a negated input, or -1.
  int32_t rewrite; // The percentage of gates in another shape.
} circuit_plan;

// Returns the parity of the last three wires.
static int32_t build_circuit(test_formula *f, circuit_plan plan) {
  test_formula shape = {.random = plan.seed};
  i32_vector wires = {0};
  PUSH(&f->memory, wires, plan.first_input);
  for (int32_t i = 1; i < plan.inputs; i++) PUSH(&f->memory, wires, plan.first_input + i);
  for (int32_t i = 0; i < plan.gates; i++) {
    const int32_t kind = formula_pick(&shape, 0, 3);
    const int32_t a = pick_wire(&shape, &wires) * (i == plan.fault ? -1 : 1);
    const int32_t b = pick_wire(&shape, &wires);
    const int32_t c = kind == 2 ? -b : pick_wire(&shape, &wires);
    int32_t out = 0;
    if (kind < 2) out = and_gate(f, a, b);
    else if (formula_chance(f, plan.rewrite)) out = ite_from_ands(f, a, b, c);
    else out = ite_gate(f, a, b, c);
    PUSH(&f->memory, wires, out);
  }
  int32_t parity = POP(wires);
  for (int i = 0; i < 2 && wires.size; i++) parity = xor_gate(f, parity, POP(wires));
  RELEASE(&f->memory, wires);
  return parity;
}

static circuit_plan plan_circuit(test_formula *f, int32_t inputs, int32_t gates) {
  const circuit_plan plan = {random_next(&f->random), f->variables + 1, inputs, gates, -1, 0};
  f->variables += inputs;
  return plan;
}

void formula_circuit(test_formula *f, int32_t inputs, int32_t gates) {
  const int32_t output = build_circuit(f, plan_circuit(f, inputs, gates));
  put_clause(f, output, formula_literal(f), 0);
  for (int32_t i = 0; i < 3 * inputs; i++) {
    for (int j = 0; j < 3; j++) put(f, formula_literal(f));
    put(f, 0);
  }
}

int32_t formula_miter(test_formula *f, int32_t inputs, int32_t gates, bool faulty) {
  circuit_plan plan = plan_circuit(f, inputs, gates);
  const int32_t left = build_circuit(f, plan);
  plan.fault = faulty ? formula_pick(f, 0, gates - 1) : -1;
  plan.rewrite = formula_chance(f, 50) ? 30 : 0;
  return xor_gate(f, left, build_circuit(f, plan));
}

void formula_equivalences(test_formula *f, int32_t length) {
  int32_t previous = formula_literal(f);
  for (int32_t i = 0; i < length; i++) {
    const int32_t next = either_sign(f, ++f->variables);
    put_clause(f, -previous, next, 0);
    put_clause(f, previous, -next, 0);
    const int32_t own = either_sign(f, next), other = formula_literal(f);
    put_clause(f, own, other, formula_literal(f));
    previous = next;
  }
}

// A chain with shortcuts, some of them repeated, and now and then an end that denies the start.
void formula_implications(test_formula *f, int32_t length) {
  const int32_t start = formula_literal(f);
  const int32_t end = formula_chance(f, 30) ? -start : formula_literal(f);
  const int32_t first = ++f->variables;
  put_clause(f, -start, first, 0);
  for (int32_t i = 1; i < length; i++) {
    const int32_t next = ++f->variables;
    put_clause(f, -(next - 1), next, 0);
    if (formula_chance(f, 40)) put_clause(f, -formula_pick(f, first, next - 1), next, 0);
  }
  put_clause(f, -f->variables, end, 0);
}

void formula_exactly_one(test_formula *f, int32_t size) {
  const int32_t first = f->variables + 1;
  for (int32_t i = 0; i < size; i++) put(f, first + i);
  put(f, 0);
  at_most_one(f, first, size, 1);
  for (int32_t i = 0; i < 2 * size; i++) {
    const int32_t other = formula_literal(f);
    put_clause(f, -(first + i / 2), other, formula_literal(f));
  }
  f->variables += size;
}

bool formula_satisfied(const test_formula *f, pawl_solver *solver) {
  bool satisfied = false;
  EACH(int32_t, lit, f->stream) {
    if (!lit && !satisfied) return false;
    satisfied = lit && (satisfied || pawl_value(solver, lit) == lit);
  }
  return true;
}
