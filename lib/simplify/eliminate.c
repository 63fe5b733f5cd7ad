// Bounded variable elimination (Eén and Biere, "Effective Preprocessing in SAT through Variable and
// Clause Elimination"). A variable's clauses are replaced by their resolvents on it, if those are
// not many more. Any model of the result extends to the variable (see reconstruct.c), and the old
// clauses come back if the user mentions it again.
//
// If some of the clauses define the variable, only resolvents of one of those with one of the rest
// are needed: they imply the others. A pure literal is the case with no resolvents at all.
#include "base/sort.h"
#include "engine/weaken.h"
#include "simplify/gates.h"

enum { MAX_OCCURRENCES = 2000, MAX_RESOLVENT_SIZE = 100, TOO_COSTLY = INT32_MAX };

typedef struct {
  engine *engine;
  neighbourhood near;
  u64_vector schedule;

  size_t gate_sizes[2];  // The gate's clauses are the first on each side.
  handle_vector parents; // Two for each resolvent.
  handle_vector leaving;
} elimination;

static bool take_first_gate(void *unused) {
  (void)unused;
  return false;
}

static bool bring_gate_forward(elimination *x) {
  neighbourhood *n = &x->near;
  x->gate_sizes[0] = x->gate_sizes[1] = 0;
  if (!x->engine->options.gates || !find_gates(n, take_first_gate, NULL)) return false;
  for (unsigned sign = 0; sign < 2; sign++) {
    handle_vector *side = n->sides + sign;
    x->leaving.size = 0;
    EACH(uint32_t, index, n->gate[sign]) {
      PUSH(x->engine->context, x->leaving, side->at[index]);
      side->at[index] = NO_CLAUSE;
    }
    size_t to = side->size;
    for (size_t from = to; from--;)
      if (is_clause(side->at[from])) side->at[--to] = side->at[from];
    for (size_t i = 0; i < to; i++) side->at[i] = x->leaving.at[i];
    x->gate_sizes[sign] = to;
  }
  return true;
}

// Marks the literals that go into a resolvent, and counts them.
static uint32_t mark_parent(engine *e, lit_span lits, var pivot) {
  uint32_t size = 0;
  EACH(lit, l, lits)
    size += (uint32_t)(e->marks[l] = (int8_t)(var_of(l) != pivot && !e->values[l]));
  return size;
}

// How many literals the second parent adds, or -1 for a tautology.
static inline int64_t added_literals(const engine *e, lit_span lits) {
  int64_t added = -1; // For the pivot.
  EACH(lit, l, lits) {
    if (e->marks[negate(l)]) return -1;
    added += !e->marks[l] && !e->values[l];
  }
  return added;
}

// Lists the pairs to resolve. False if they are too many, or a resolvent is too long.
static bool plan_resolvents(elimination *x, bool gate, size_t limit) {
  engine *e = x->engine;
  const handle_vector *sides = x->near.sides;
  bool fits = true;
  x->parents.size = 0;
  for (size_t i = 0; fits && i < sides[0].size; i++) {
    const lit_span first = lits_of(e, sides[0].at + i);
    const uint32_t size = mark_parent(e, first, x->near.pivot);
    const bool in_gate = i < x->gate_sizes[0];
    const size_t end = gate && !in_gate ? x->gate_sizes[1] : sides[1].size;
    for (size_t j = in_gate ? x->gate_sizes[1] : 0; fits && j < end; j++) {
      const lit_span second = lits_of(e, sides[1].at + j);
      const int64_t added = added_literals(e, second);
      tick(e, 1 + second.size / 16);
      if (added < 0) continue;
      PUSH(e->context, x->parents, sides[0].at[i]);
      PUSH(e->context, x->parents, sides[1].at[j]);
      fits = x->parents.size <= 2 * limit && size + added <= MAX_RESOLVENT_SIZE;
    }
    set_marks(e, first, 0);
  }
  return fits;
}

// An earlier resolvent may have been a unit, and fixed some of the literals.
static void add_resolvent(elimination *x, const handle parents[2]) {
  engine *e = x->engine;
  bool satisfied = false;
  e->lemma.size = 0;
  for (unsigned sign = 0; sign < 2; sign++) {
    const lit_span lits = lits_of(e, parents + sign);
    EACH(lit, l, lits) {
      satisfied |= e->values[l] > 0;
      if (var_of(l) == x->near.pivot || e->values[l] || e->marks[l]) continue;
      e->marks[l] = 1;
      PUSH(e->context, e->lemma, l);
    }
  }
  set_marks(e, span_of(&e->lemma), 0);
  if (satisfied) return;
  justify_by_clauses(e, span_of(&e->lemma), parents, 2);
  derive(e, span_of(&e->lemma), IRREDUNDANT);
  tick(e, e->lemma.size);
}

// Binary clauses that are true at the root go along, since the lists must end up empty.
static void remove_pivot(elimination *x) {
  engine *e = x->engine;
  x->leaving.size = 0;
  for (lit l = make_lit(x->near.pivot, false); var_of(l) == x->near.pivot; l++) {
    const lit_span others = binaries_of(e, l);
    EACH(lit, other, others) PUSH(e->context, x->leaving, binary_handle(l, other));
    EACH(handle, h, x->near.sides[is_negative(l)]) {
      if (!is_binary(h)) PUSH(e->context, x->leaving, h);
    }
  }
  weaken(e, x->near.pivot, x->leaving.at, x->leaving.size);
  tick(e, 2 * x->leaving.size);
}

// About what trying the variable costs, and how many resolvents it may have.
static uint32_t cost_of(engine *e, var v) {
  const uint64_t positive = flush_occurrences(e, make_lit(v, false)),
                 negative = flush_occurrences(e, make_lit(v, true));
  if (!positive || !negative) return 0;
  return positive + negative > MAX_OCCURRENCES
             ? TOO_COSTLY
             : (uint32_t)(positive * negative + positive + negative);
}

static void try_variable(elimination *x, var v, uint32_t bound) {
  engine *e = x->engine;
  gather(&x->near, v);
  e->flags[v].lost = false;
  const handle_vector *sides = x->near.sides;
  const bool pure = !sides[0].size || !sides[1].size, gate = bring_gate_forward(x);
  if (!plan_resolvents(x, gate, sides[0].size + sides[1].size + bound)) return;
  for (size_t i = 0; i < x->parents.size && !e->inconsistent; i += 2)
    add_resolvent(x, x->parents.at + i);
  if (e->inconsistent) return;
  remove_pivot(x);
  e->stats.eliminated++;
  e->stats.pure += pure;
  e->stats.gates += gate;
  propagate_dense(e);
}

// Lists the variables that have lost a clause, cheapest first.
static void schedule(elimination *x) {
  engine *e = x->engine;
  x->schedule.size = 0;
  for (var v = 0; v < e->variables; v++) {
    tick(e, v % 16 == 0);
    if (!e->flags[v].lost) continue;
    const uint32_t cost = may_eliminate(e, v) ? cost_of(e, v) : TOO_COSTLY;
    if (cost == TOO_COSTLY) e->flags[v].lost = false;
    else PUSH(e->context, x->schedule, keyed(cost, v));
  }
  sort_by_key(e->context, &x->schedule);
}

// Sorted passes come close to always taking the cheapest variable, without the cache misses of a
// heap: a variable that has grown costlier waits for the next pass, and so do the costly ones while
// the cheap ones still go.
static void run_pass(elimination *x, int64_t deadline, uint32_t bound) {
  engine *e = x->engine;
  const int64_t before = e->stats.eliminated;
  const uint32_t median = key_of(x->schedule.at[x->schedule.size / 2]);
  EACH(uint64_t, word, x->schedule) {
    const var v = payload_of(word);
    const size_t gone = (size_t)(e->stats.eliminated - before);
    if (!may_go_on(e, deadline) || (key_of(word) > 4 * median && 10 * gone > x->schedule.size))
      return;
    if (is_active(e, v) && cost_of(e, v) <= key_of(word) + key_of(word) / 2)
      try_variable(x, v, bound);
  }
}

bool eliminate(engine *e, int64_t deadline, uint32_t bound) {
  if (!use_occurrences(e)) return false;
  elimination x = {.engine = e, .near.engine = e};
  for (schedule(&x); x.schedule.size && may_go_on(e, deadline); schedule(&x))
    run_pass(&x, deadline, bound);
  const bool complete = !x.schedule.size;
  RELEASE(e->context, x.schedule);
  RELEASE(e->context, x.parents);
  RELEASE(e->context, x.leaving);
  neighbourhood_release(&x.near);
  return complete;
}
