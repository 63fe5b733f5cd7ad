// Only a literal that costs something needs a rail; any other may as well be in the model. A rail
// implies its literal, and each clause with such literals gets a copy that has the rails instead.
//
// The clauses are the engine's, with all that was eliminated brought back. They are equivalent to
// the user's, but for invented variables; and a set of literals satisfies all completions of a
// formula just if it does so for any equivalent one. No input may mention an invented variable, so
// the copies have two rails that exclude each other in its place.
//
// An invented variable excludes no partial model. Either it merely factors clauses, or it names a
// part of an XOR. Every partial model gives such a part a value for as long as the XOR is in force.
//
// The checker cannot follow that last argument. So where there are invented variables, the copies
// under `certify` are of the user's clauses as the checker has them.
#include "optimize/partial.h"
#include <stdlib.h>

typedef struct {
  task *task;
  const rail_map *rails;
  bool is_from_checker;
  u32_vector lits;      // Each copy is closed by NO_LIT.
  i64_vector originals; // While the task is proving: for each copy, an id or the checker's place.
} clause_copies;

static lit rail_of(const rail_map *rails, lit l) { return l < rails->size ? rails->at[l] : 0; }

// Gives whether the clause needs a copy.
static bool copy_clause(clause_copies *c, lit_span lits) {
  task *t = c->task;
  bool costly = false, satisfied = false;
  EACH(lit, l, lits) {
    costly |= rail_of(c->rails, l);
    satisfied |= root_value(t->engine, l) > 0;
  }
  if (!costly || satisfied) return false;
  PUSH(t->context, c->lits, negate(t->guard));
  EACH(lit, l, lits) PUSH(t->context, c->lits, rail_of(c->rails, l) ? rail_of(c->rails, l) : l);
  PUSH(t->context, c->lits, NO_LIT);
  return true;
}

static void copy_stored(clause_copies *c, handle h) {
  engine *e = c->task->engine;
  if (copy_clause(c, lits_of(e, &h)) && c->task->is_proving)
    PUSH(e->context, c->originals, id_of(e, h));
}

static void copy_from_engine(clause_copies *c) {
  engine *e = c->task->engine;
  EACH_CLAUSE(e, ref, 0) {
    if (!clause_at(e, ref)->learned) copy_stored(c, long_handle(ref));
  }
  for (lit l = 0; l < c->rails->size; l++) {
    const lit_span others = binaries_of(e, l);
    EACH(lit, other, others) {
      if (l < other) copy_stored(c, binary_handle(l, other));
    }
    tick(e, 1 + others.size / 4);
  }
}

static void copy_from_checker(clause_copies *c) {
  task *t = c->task;
  checker_input_walk walk = {0};
  u32_vector lits = {0};
  while (checker_next_input(t->checker, &walk)) {
    lits.size = 0;
    EACH(int64_t, name, walk.literals) {
      const var v = variable_named(t->engine, &t->solver->names, (uint32_t)llabs(name));
      PUSH(t->context, lits, make_lit(v, name < 0));
    }
    if (copy_clause(c, span_of(&lits))) PUSH(t->context, c->originals, (int64_t)walk.place);
    tick(t->engine, 1 + lits.size / 4);
  }
  RELEASE(t->context, walk.literals);
  RELEASE(t->context, lits);
}

static void cite_copy(const clause_copies *c, size_t index) {
  if (c->is_from_checker) checker_cite_input(c->task->checker, (size_t)c->originals.at[index]);
  else if (c->task->is_proving) checker_cite_original(c->task->checker, c->originals.at[index]);
}

// All are listed before any is added, which changes the lists.
static void add_copies(task *t, const rail_map *rails, bool is_from_checker) {
  clause_copies c = {t, rails, is_from_checker, .lits = {0}};
  if (is_from_checker) copy_from_checker(&c);
  else copy_from_engine(&c);
  for (size_t first = 0, end = 0, index = 0; end < c.lits.size && !t->engine->stopping; end++) {
    if (c.lits.at[end] != NO_LIT) continue;
    cite_copy(&c, index++);
    add_private_clause(t, (lit_span){c.lits.at + first, (uint32_t)(end - first)});
    first = end + 1;
  }
  RELEASE(t->context, c.lits);
  RELEASE(t->context, c.originals);
}

// The original is the unit clause with this id, or an assumption if that is 0.
static void demand_rail(task *t, lit rail, clause_id original) {
  if (t->is_proving) checker_cite_original(t->checker, original);
  add_guarded_unit(t, rail);
}

static bool has_invented(const engine *e) {
  for (var v = 0; v < e->variables; v++)
    if (is_invented(e, v)) return true;
  return false;
}

static void make_terms(objective *o, weighted_list costs, rail_map *rails) {
  task *t = o->task;
  engine *e = t->engine;
  const var first = e->variables;
  for (size_t i = 0; i < costs.count && !e->stopping; i++) {
    if (!costs.weights[i]) continue;
    lit *rail = rails->at + import_literal(e, &t->solver->names, costs.numbers[i]);
    if (!*rail) {
      *rail = new_rail(t, i);
      PUSH(t->context, o->terms, (term){.wanted = negate(*rail)});
    }
    o->terms.at[var_of(*rail) - first].weight += costs.weights[i];
  }
}

void lay_rails(objective *o, weighted_list costs, rail_map *rails) {
  task *t = o->task;
  engine *e = t->engine;
  backtrack(e, 0);
  restore_all(e);
  if (e->stopping) return;
  EXTEND(t->context, *rails, literal_count(e));
  make_terms(o, costs, rails);
  const bool is_from_checker = t->is_proving && has_invented(e);
  for (lit l = 0; l < rails->size && !is_from_checker; l++)
    if (is_invented(e, var_of(l))) rails->at[l] = private_literal(t);
  add_copies(t, rails, is_from_checker);
  for (lit l = 0; l < rails->size && !e->stopping; l++) {
    if (!rails->at[l]) continue;
    const lit implied = is_invented(e, var_of(l)) ? negate(rails->at[negate(l)]) : l;
    add_private_clause(t, LITS(negate(rails->at[l]), implied));
    if (root_value(e, l) > 0) demand_rail(t, rails->at[l], unit_id_of(e, var_of(l)));
  }
  EACH(int32_t, literal, t->solver->query.asked) {
    const lit rail = rails->at[import_literal(e, &t->solver->names, literal)];
    if (rail) demand_rail(t, rail, 0);
  }
  if (t->is_proving) checker_cite(t->checker, (checker_list){0});
}

void open_variables(task *t, const rail_map *rails) {
  int8_t *values = edit_kept(t);
  for (var v = 0; v < rails->size / 2; v++) {
    const lit rail = rails->at[make_lit(v, values[v] < 0)];
    if (rail && values[var_of(rail)] < 0) values[v] = 0;
  }
}
