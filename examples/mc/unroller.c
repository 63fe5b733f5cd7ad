#include "unroller.h"
#include "ipasir.h"
#include <limits.h>

// The solver's first variable is fixed to true.
enum { TRUE = 1 };

// The most operands that are gathered into one conjunction.
enum { MAX_OPERANDS = 32 };

struct unroller {
  const circuit *circuit;
  bool from_reset;
  void *solver;
  int variables, spent;
  VECTOR(int *) steps; // For each step and node: its literal in the solver, or 0.
  ints stack;          // Pairs of a literal and a step that wait to be encoded.
  ints assumed, once;  // The solver's literals: the assumptions, and the clause for one solve.
  int activation;      // The variable that guarded the last such clause, until it is retired.
};

// What a node is at some step: all of its operands, or the second if the first and else the third.
typedef struct {
  bool is_choice;
  int step, size, operands[MAX_OPERANDS];
} definition;

solve_counts unroller_counts;

static void add_clause(unroller *u, int a, int b, int c) {
  ipasir_add(u->solver, a);
  if (b) ipasir_add(u->solver, b);
  if (c) ipasir_add(u->solver, c);
  ipasir_add(u->solver, 0);
}

static int new_variable(unroller *u) {
  if (u->variables == INT_MAX) mc_fail("the solver has run out of variables");
  return ++u->variables;
}

// ---- Encoding ----

// The solver's literal, or 0 if there is none yet.
static int encoded(const unroller *u, int literal, int step) {
  const int positive = (size_t)step < u->steps.size ? u->steps.at[step][literal / 2] : 0;
  return literal & 1 ? -positive : positive;
}

// A gate that only one other reads needs no variable: it can become part of that other.
static const node *inner_gate(const circuit *c, int literal, bool negated) {
  const node *n = node_of(c, literal);
  return n->kind == GATE && n->uses == 1 && (literal & 1) == negated ? n : NULL;
}

// Finds not (s and t) and not (not s and e), which is: if s then not t else not e. XOR is one.
static bool find_choice(const circuit *c, const node *gate, definition *d) {
  const node *a = inner_gate(c, gate->operand[0], true), *b = inner_gate(c, gate->operand[1], true);
  for (int i = 0; a && b && i < 2; i++) {
    for (int k = 0; k < 2; k++) {
      if (a->operand[i] != (b->operand[k] ^ 1)) continue;
      d->operands[d->size++] = a->operand[i];
      d->operands[d->size++] = a->operand[!i] ^ 1;
      d->operands[d->size++] = b->operand[!k] ^ 1;
      return true;
    }
  }
  return false;
}

static void find_conjunction(const circuit *c, const node *gate, definition *d) {
  for (int k = 0; k < 2; k++) d->operands[d->size++] = gate->operand[k];
  for (int i = 0; i < d->size && d->size < MAX_OPERANDS;) {
    const node *inner = inner_gate(c, d->operands[i], false);
    if (!inner || find_choice(c, inner, &(definition){0})) i++;
    else d->operands[i] = inner->operand[0], d->operands[d->size++] = inner->operand[1];
  }
}

// A node with no operands is free.
static void define(const unroller *u, const node *n, int step, definition *d) {
  d->step = step, d->size = 0;
  d->is_choice = n->kind == GATE && find_choice(u->circuit, n, d);
  if (n->kind == GATE && !d->is_choice) find_conjunction(u->circuit, n, d);
  if (n->kind != LATCH) return;
  if (step) d->operands[d->size++] = n->operand[0], d->step--;
  else if (u->from_reset && n->reset != UNINITIALISED) d->operands[d->size++] = n->reset;
}

static int encode_choice(unroller *u, int condition, int then, int otherwise) {
  if (condition == TRUE || then == otherwise) return then;
  if (condition == -TRUE) return otherwise;
  const int gate = new_variable(u);
  add_clause(u, -gate, -condition, then), add_clause(u, -gate, condition, otherwise);
  add_clause(u, gate, -condition, -then), add_clause(u, gate, condition, -otherwise);
  return gate;
}

static int encode_conjunction(unroller *u, int *operands, int size) {
  int kept = 0;
  for (int i = 0; i < size; i++) {
    if (operands[i] == -TRUE) return -TRUE;
    if (operands[i] != TRUE) operands[kept++] = operands[i];
  }
  if (kept < 2) return kept ? operands[0] : TRUE;
  const int gate = new_variable(u);
  for (int i = 0; i < kept; i++) add_clause(u, -gate, operands[i], 0);
  for (int i = 0; i < kept; i++) ipasir_add(u->solver, -operands[i]);
  add_clause(u, gate, 0, 0);
  return gate;
}

static void put_on_stack(unroller *u, int literal, int step) {
  PUSH(u->stack, literal);
  PUSH(u->stack, step);
}

// Encodes the node if its operands are encoded, and otherwise puts it back with them on top.
static void try_to_encode(unroller *u, int literal, int step) {
  definition d;
  define(u, node_of(u->circuit, literal), step, &d);
  put_on_stack(u, literal, step);
  const size_t height = u->stack.size;
  int operands[MAX_OPERANDS] = {0};
  for (int i = 0; i < d.size; i++) {
    operands[i] = encoded(u, d.operands[i], d.step);
    if (!operands[i]) put_on_stack(u, d.operands[i], d.step);
  }
  if (u->stack.size > height) return;
  int *result = u->steps.at[step] + literal / 2;
  if (d.is_choice) *result = encode_choice(u, operands[0], operands[1], operands[2]);
  else *result = d.size ? encode_conjunction(u, operands, d.size) : new_variable(u);
}

// This may add clauses, so none must be open.
static int encode(unroller *u, int literal, int step) {
  while (u->steps.size <= (size_t)step) {
    PUSH(u->steps, mc_zeroed(u->circuit->nodes.size, sizeof(int)));
    LAST(u->steps)[0] = -TRUE;
  }
  if (!encoded(u, literal, step)) put_on_stack(u, literal, step);
  while (u->stack.size) {
    const int top_step = POP(u->stack), top = POP(u->stack);
    if (!encoded(u, top, top_step)) try_to_encode(u, top, top_step);
  }
  return encoded(u, literal, step);
}

// ---- Questions ----

unroller *unroller_new(const circuit *c, bool from_reset) {
  unroller *u = mc_zeroed(1, sizeof *u);
  *u = (unroller){.circuit = c, .from_reset = from_reset, .solver = ipasir_init()};
  if (!u->solver) mc_fail("out of memory");
  add_clause(u, new_variable(u), 0, 0);
  unroller_counts.solvers++;
  return u;
}

void unroller_delete(unroller *u) {
  if (!u) return;
  ipasir_release(u->solver);
  EACH(int *, step, u->steps) free(*step);
  free(u->steps.at), free(u->stack.at), free(u->assumed.at), free(u->once.at), free(u);
}

void unroller_require(unroller *u, ints cube, int step) {
  EACH(int, literal, cube) add_clause(u, encode(u, *literal, step), 0, 0);
}

void unroller_exclude(unroller *u, ints cube, int step) {
  EACH(int, literal, cube) encode(u, *literal, step);
  EACH(int, literal, cube) ipasir_add(u->solver, -encoded(u, *literal, step));
  ipasir_add(u->solver, 0);
}

void unroller_assume(unroller *u, int literal, int step) {
  PUSH(u->assumed, encode(u, literal, step));
}

void unroller_exclude_once(unroller *u, ints cube, int step) {
  if (!u->once.size) PUSH(u->once, -TRUE); // So that an empty cube still gives a clause.
  EACH(int, literal, cube) PUSH(u->once, -encode(u, *literal, step));
}

// IPASIR cannot take a clause back. So the clause gets the negation of a new variable, which is
// assumed for this solve, and fixed to false once the answer has been read.
static void activate_once(unroller *u) {
  u->activation = new_variable(u);
  u->spent++;
  EACH(int, literal, u->once) ipasir_add(u->solver, *literal);
  add_clause(u, -u->activation, 0, 0);
  ipasir_assume(u->solver, u->activation);
}

bool unroller_solve(unroller *u) {
  if (u->activation) add_clause(u, -u->activation, 0, 0);
  u->activation = 0;
  if (u->once.size) activate_once(u);
  EACH(int, literal, u->assumed) ipasir_assume(u->solver, *literal);
  u->assumed.size = u->once.size = 0;
  const int answer = ipasir_solve(u->solver);
  if (answer != 10 && answer != 20) mc_fail("the solver gave no answer; it may be out of memory");
  ++*(answer == 10 ? &unroller_counts.satisfiable : &unroller_counts.unsatisfiable);
  return answer == 10;
}

// Solvers differ on the value of a negative literal, so this asks about the variable.
void unroller_read(const unroller *u, ints literals, int step, ints *cube) {
  EACH(int, literal, literals) {
    const int l = encoded(u, *literal, step);
    if (l) PUSH(*cube, *literal ^ ((ipasir_val(u->solver, abs(l)) > 0) != (l > 0)));
  }
}

bool unroller_needed(const unroller *u, int literal, int step) {
  return ipasir_failed(u->solver, encoded(u, literal, step));
}

int unroller_spent(const unroller *u) { return u->spent; }
