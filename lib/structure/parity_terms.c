// The clauses over a few variables rule out a set of patterns, which is a Boolean function. Written
// as a polynomial modulo 2, that function may fall into parts with no variable in common. Then the
// clauses are an XOR of those parts. Giving each part that is not linear a variable of its own is
// the linearisation that algebraic cryptanalysis uses.
//
// The new clauses are definitions, or follow from those and the old clauses. They all have the
// guards of all the old ones. A definition that outlived its XORs would exclude no model, but it
// would make a partial model assign the variables of its part.
#include "structure/parity_terms.h"
#include "base/random.h"
#include "simplify/prover.h"

// So a truth table fits into a word.
enum { MOST_VARIABLES = 6, LEAST_PARTS = 3 };

// The XORs must make up one in so many of the clauses.
enum { SHARE_DIVISOR = 4 };

// The search ends when it has looked at so many more groups in vain than with success.
enum { MOST_MISSES = 16 };

enum { MOST_OCCURRENCES = 1024 };

// A function that is false when all its variables are.
typedef struct {
  var vars[MOST_VARIABLES];
  uint32_t size;
  uint64_t values; // A bit for each pattern.
  var name;        // Its own variable if it has just one.
  uint32_t first_definition;
} term;

typedef struct {
  uint32_t terms[MOST_VARIABLES];
  uint32_t size;
  uint32_t width; // The variables of all its terms.
  uint32_t first_clause, clause_count;
  bool odd;
} term_sum;

typedef struct {
  engine *engine;
  const formula_view *view;
  VECTOR(term) terms;
  table term_indices; // By hash.
  VECTOR(term_sum) sums;
  u32_vector clauses;
  size_t nonlinear_terms, nonlinear_uses;
  handle_vector definitions;
  u32_vector guards;
  u32_vector lits;
} linearizer;

// ---- Finding the sums ----

// Lists the clauses that have only these variables, and gives the patterns that they rule out.
static uint64_t tabulate(linearizer *z, var_span vars) {
  uint64_t ruled_out = 0;
  for (uint32_t i = 0; i < 2 * vars.size; i++) {
    const span candidates = view_clauses_of(z->view, make_lit(vars.at[i / 2], i % 2));
    if (candidates.size > MOST_OCCURRENCES) continue;
    tick(z->engine, 1 + candidates.size);
    EACH(uint32_t, index, candidates) {
      pattern p;
      if (!pattern_of(view_lits(z->view, index), vars, &p)) continue;
      if (lowest_one(p.mask) != i / 2) continue; // It is met at its first variable.
      PUSH(z->engine->context, z->clauses, index);
      for (uint32_t bits = 0; bits < 1U << vars.size; bits++)
        ruled_out |= (uint64_t)((bits & p.mask) == p.bits) << bits;
    }
  }
  return ruled_out;
}

// The Möbius transform: bit m tells whether the polynomial has the product of the variables in m.
static uint64_t polynomial_of(uint64_t values, uint32_t size) {
  for (uint32_t bit = 1; bit < 1U << size; bit *= 2)
    for (uint32_t bits = 0; bits < 1U << size; bits++)
      if (bits & bit) values ^= (values >> (bits ^ bit) & 1) << bits;
  return values;
}

// The variables that products connect with those of the mask.
static uint32_t part_around(uint64_t polynomial, uint32_t mask) {
  for (uint32_t before = 0; mask != before;) {
    before = mask;
    for (uint64_t rest = polynomial; rest; rest &= rest - 1) {
      const uint32_t product = lowest_one(rest);
      if (product & mask) mask |= product;
    }
  }
  return mask;
}

// The function while the variables outside the mask are false, less its constant.
static term term_of(uint64_t values, var_span vars, uint32_t mask) {
  term part = {0};
  for (uint32_t i = 0; i < vars.size; i++)
    if (mask >> i & 1) part.vars[part.size++] = vars.at[i];
  for (uint32_t bits = 0, place = 0; bits <= mask; bits++)
    if (!(bits & ~mask)) part.values |= ((values >> bits ^ values) & 1) << place++;
  return part;
}

static bool is_same_term(const term *a, const term *b) {
  for (uint32_t i = 0; i < MOST_VARIABLES; i++)
    if (a->vars[i] != b->vars[i]) return false;
  return a->size == b->size && a->values == b->values;
}

static uint32_t index_of_term(linearizer *z, const term *part) {
  uint64_t hash = part->values;
  for (uint32_t i = 0; i < part->size; i++) hash = hash64(hash) + part->vars[i];
  hash = hash64(hash) | 1;
  z->nonlinear_uses += part->size > 1;
  const table_slot *slot = table_find(&z->term_indices, hash);
  assert(!slot || (z->terms.at && slot->value < z->terms.size));
  if (slot && is_same_term(z->terms.at + slot->value, part)) return (uint32_t)slot->value;
  z->nonlinear_terms += part->size > 1;
  table_insert(z->engine->context, &z->term_indices, hash, z->terms.size);
  PUSH(z->engine->context, z->terms, *part);
  return (uint32_t)z->terms.size - 1;
}

// Gives how many parts the function has, or 0 if it ignores a variable.
static uint32_t split(uint64_t values, var_span vars, term *parts) {
  const uint64_t polynomial = polynomial_of(values, vars.size);
  uint32_t count = 0;
  for (uint32_t rest = (1U << vars.size) - 1; rest; count++) {
    const uint32_t mask = part_around(polynomial, rest & -rest);
    parts[count] = term_of(values, vars, mask);
    if (!parts[count].values) return 0;
    rest &= ~mask;
  }
  return count;
}

static bool find_sum(linearizer *z, lit_span member) {
  if (member.size > MOST_VARIABLES) return false;
  var sorted[MOST_VARIABLES];
  sort_variables(member, sorted);
  const var_span vars = {sorted, member.size};
  term_sum sum = {.width = vars.size, .first_clause = (uint32_t)z->clauses.size};
  const uint64_t ruled_out = tabulate(z, vars);
  term parts[MOST_VARIABLES];
  sum.size = split(ruled_out, vars, parts);
  tick(z->engine, 1U << vars.size);
  if (sum.size < LEAST_PARTS || sum.size == vars.size) {
    z->clauses.size = sum.first_clause;
    return false;
  }
  for (uint32_t i = 0; i < sum.size; i++) sum.terms[i] = index_of_term(z, parts + i);
  sum.clause_count = (uint32_t)z->clauses.size - sum.first_clause;
  sum.odd = ruled_out & 1;
  PUSH(z->engine->context, z->sums, sum);
  return true;
}

// ---- Replacing them ----

// One clause for each pattern, so all the resolvents on the new variable are tautologies.
static void define_term(linearizer *z, term *part) {
  engine *e = z->engine;
  part->name = part->size == 1 ? part->vars[0] : invent_variable(e);
  part->first_definition = (uint32_t)z->definitions.size;
  for (uint32_t bits = 0; part->size > 1 && bits < 1U << part->size; bits++) {
    fill_with(e->context, &z->lits, LITS(make_lit(part->name, !(part->values >> bits & 1))));
    for (uint32_t i = 0; i < part->size; i++)
      PUSH(e->context, z->lits, make_lit(part->vars[i], bits >> i & 1));
    EACH(lit, guard, z->guards) PUSH(e->context, z->lits, guard);
    const handle definition = define(e, span_of(&z->lits), NULL, NULL, 0);
    PUSH(e->context, z->definitions, definition);
  }
}

static span clauses_of_sum(const linearizer *z, const term_sum *sum) {
  return (span){z->clauses.at + sum->first_clause, sum->clause_count};
}

static void load_prover(const linearizer *z, const term_sum *sum, prover *p) {
  const span clauses = clauses_of_sum(z, sum);
  prover_clear(p);
  EACH(uint32_t, index, clauses) prover_add(p, z->view->clauses.at[index].origin);
  for (uint32_t i = 0; i < sum->size; i++) {
    const term *part = z->terms.at + sum->terms[i];
    for (uint32_t bits = 0; part->size > 1 && bits < 1U << part->size; bits++)
      prover_add(p, z->definitions.at[part->first_definition + bits]);
  }
}

static void derive_plain_xor(linearizer *z, const term_sum *sum, prover *p) {
  engine *e = z->engine;
  load_prover(z, sum, p);
  for (uint32_t bits = 0; bits < 1U << sum->size; bits++) {
    if (has_odd_ones(bits) == sum->odd) continue;
    fill_with(e->context, &z->lits, span_of(&z->guards));
    for (uint32_t i = 0; i < sum->size; i++)
      PUSH(e->context, z->lits, make_lit(z->terms.at[sum->terms[i]].name, bits >> i & 1));
    const pawl_status status = prover_refute(p, span_of(&z->lits), INT64_MAX);
    assert(status == PAWL_UNSAT);
    (void)status;
    derive(e, span_of(&z->lits), IRREDUNDANT, prover_reasons(p));
    tick(e, 1U << sum->width);
  }
}

// An old clause can go if it has all the variables and all the guards.
static void replace_sum(linearizer *z, const term_sum *sum, prover *p, const int8_t *marks,
                        handle_vector *replaced) {
  engine *e = z->engine;
  const span clauses = clauses_of_sum(z, sum);
  EACH(uint32_t, index, clauses) {
    const view_clause *old = z->view->clauses.at + index;
    const lit_span lits = lits_of(e, &old->origin);
    size_t guards = 0;
    EACH(lit, l, lits) guards += (size_t)marks[l];
    if (old->size == sum->width && guards == z->guards.size)
      PUSH(e->context, *replaced, old->origin);
  }
  derive_plain_xor(z, sum, p);
}

static void replace_sums(linearizer *z) {
  engine *e = z->engine;
  int8_t *marks = new_marks(e);
  EACH(uint32_t, index, z->clauses) add_guards(z->view, index, marks, &z->guards);
  for (size_t i = 0; i < z->terms.size; i++) define_term(z, z->terms.at + i);
  handle_vector replaced = {0};
  prover p;
  prover_init(&p, e);
  for (size_t i = 0; i < z->sums.size && !e->stopping; i++)
    replace_sum(z, z->sums.at + i, &p, marks, &replaced);
  prover_release(&p);
  EACH(handle, old, replaced) delete_clause(e, old);
  RELEASE(e->context, replaced);
  deallocate(e->context, marks);
}

// A term that one XOR has alone adds nothing to the linear system.
static bool is_worth_replacing(const linearizer *z) {
  if (z->clauses.size <= z->view->clauses.size / SHARE_DIVISOR) return false;
  if (z->engine->variables + z->nonlinear_terms > MAX_VARIABLES / 2) return false;
  return 2 * z->nonlinear_uses >= 3 * z->nonlinear_terms;
}

int64_t name_shared_terms(const turn *t, const xor_list *xors) {
  engine *e = t->engine;
  if (xors->other_clauses <= xors->view->clauses.size / SHARE_DIVISOR) return 0;
  linearizer z = {.engine = e, .view = xors->view};
  size_t misses = 0;
  EACH(uint32_t, index, xors->other_groups) {
    if (e->stopping || misses > z.sums.size + MOST_MISSES) break;
    misses += !find_sum(&z, view_lits(z.view, index));
  }
  const int64_t found = is_worth_replacing(&z) ? (int64_t)z.sums.size : 0;
  if (found) replace_sums(&z);
  e->stats.linearized += found;
  RELEASE(e->context, z.terms);
  table_release(e->context, &z.term_indices);
  RELEASE(e->context, z.sums);
  RELEASE(e->context, z.clauses);
  RELEASE(e->context, z.definitions);
  RELEASE(e->context, z.guards);
  RELEASE(e->context, z.lits);
  return found;
}
