// Bounded variable addition (Manthey, Heule and Biere, "Automated Reencoding of Boolean Formulas").
// Where the formula has (f q) for every literal f of a set of factors and every q of a set of
// quotients, a new variable x replaces that product by the sum (x f), (-x q). Resolving on x gives
// the old clauses back, and x = "some factor is false" satisfies the new ones. The variable is
// private, so no later clause or assumption can contradict that.
#include "base/heap.h"
#include "simplify/techniques.h"

enum { MAX_SIZE = 5 };

// The clause of one factor and one quotient.
typedef struct {
  handle clause;
  lit factor;
  uint32_t row; // Of the quotient, in the previous column.
} cell;

typedef struct {
  engine *engine;
  heap schedule;    // Of literals, by their number of clauses.
  uint32_t *counts; // By literal: how many quotients it goes with. All 0 between uses.
  uint32_t literals;
  // The columns one after the other: for each factor, the quotients that it shares with all those
  // before it.
  VECTOR(cell) cells;
  u32_vector starts;
  VECTOR(cell) matches;
  handle_vector dividers, product;
} factoring;

static void schedule(factoring *f, lit l) {
  const engine *e = f->engine;
  if (l >= f->literals || clause_count(e, l) < 3) return;
  heap_set_score(&f->schedule, l, clause_count(e, l));
  heap_insert(&f->schedule, l);
}

static size_t column_size(const factoring *f, size_t column) {
  return (column + 1 < f->starts.size ? f->starts.at[column + 1] : f->cells.size) -
         f->starts.at[column];
}

static bool is_candidate(const engine *e, const clause *c) {
  bool open = !c->garbage && c->size <= MAX_SIZE;
  for (uint32_t i = 0; open && i < c->size; i++) open = !e->values[c->lits[i]];
  return open;
}

static void first_column(factoring *f, lit l) {
  engine *e = f->engine;
  f->cells.size = f->starts.size = 0;
  PUSH(e->context, f->starts, 0);
  flush_occurrences(e, l);
  const lit_span others = binaries_of(e, l), refs = occurrences_of(e, l);
  EACH(lit, other, others) {
    if (!e->values[other]) PUSH(e->context, f->cells, (cell){binary_handle(l, other), l, 0});
  }
  EACH(clause_ref, ref, refs) {
    if (is_candidate(e, clause_at(e, ref)))
      PUSH(e->context, f->cells, (cell){long_handle(ref), l, 0});
  }
}

// Marks: a literal of the quotient at hand, or a variable that is a factor already.
enum { IN_QUOTIENT = 1, IS_FACTOR };

static void note_match(factoring *f, size_t first_of_row, cell match) {
  const engine *e = f->engine;
  const var v = var_of(match.factor);
  if (e->marks[match.factor] || match.factor >= f->literals || !is_active(e, v)) return;
  if (!is_binary(match.clause))
    for (size_t i = first_of_row; i < f->matches.size; i++)
      if (f->matches.at[i].factor == match.factor) return;
  f->counts[match.factor]++;
  PUSH(e->context, f->matches, match);
}

static void match_long(factoring *f, const cell *known, uint32_t row) {
  engine *e = f->engine;
  const lit_span lits = lits_of(e, &known->clause);
  lit rarest = NO_LIT;
  EACH(lit, l, lits) {
    if (l == known->factor) continue;
    e->marks[l] |= IN_QUOTIENT;
    if (rarest == NO_LIT || occurrences_of(e, l).size < occurrences_of(e, rarest).size) rarest = l;
  }
  const lit_span refs = occurrences_of(e, rarest);
  const size_t first = f->matches.size;
  tick(e, 2 + refs.size);
  EACH(clause_ref, ref, refs) {
    const clause *c = clause_at(e, ref);
    if (c->size != lits.size || c->garbage) continue;
    uint32_t outside = 0;
    lit factor_ = NO_LIT;
    for (uint32_t i = 0; i < c->size && outside < 2; i++)
      if (!(e->marks[c->lits[i]] & IN_QUOTIENT)) outside++, factor_ = c->lits[i];
    if (outside == 1) note_match(f, first, (cell){long_handle(ref), factor_, row});
  }
  EACH(lit, l, lits) e->marks[l] &= ~IN_QUOTIENT;
}

static void match_binary(factoring *f, lit quotient, uint32_t row) {
  const lit_span others = binaries_of(f->engine, quotient);
  tick(f->engine, 1 + others.size / 2);
  EACH(lit, other, others) note_match(f, 0, (cell){binary_handle(other, quotient), other, row});
}

// Among factors with equally many quotients, one with many clauses is likelier to be part of the
// same constraint.
static lit best_factor(factoring *f) {
  lit best = NO_LIT;
  uint64_t best_rank = 0;
  EACH(cell, match, f->matches) {
    const lit l = match.factor;
    if (f->counts[l] < 2) continue;
    const uint64_t rank = (uint64_t)f->counts[l] << 32 | clause_count(f->engine, l);
    if (rank > best_rank || (rank == best_rank && l < best)) best = l, best_rank = rank;
  }
  EACH(cell, match, f->matches) f->counts[match.factor] = 0;
  return best;
}

// Adds the factor that goes with the most quotients of the last column, if any goes with two.
static bool next_column(factoring *f) {
  engine *e = f->engine;
  const uint32_t start = LAST(f->starts), end = (uint32_t)f->cells.size;
  f->matches.size = 0;
  for (uint32_t row = start; row < end && !e->stopping; row++) {
    const cell *known = f->cells.at + row;
    if (is_binary(known->clause)) match_binary(f, known->clause.words[1], row);
    else match_long(f, known, row);
  }
  const lit best = best_factor(f);
  if (best == NO_LIT) return false;
  PUSH(e->context, f->starts, end);
  EACH(cell, match, f->matches) {
    if (match.factor == best) PUSH(e->context, f->cells, match);
  }
  return true;
}

static lit factor_at(const factoring *f, size_t column) {
  return f->cells.at[f->starts.at[column]].factor;
}

static void mark_factor(factoring *f, size_t column, int8_t mark) {
  int8_t *marks = f->engine->marks;
  marks[factor_at(f, column)] = marks[negate(factor_at(f, column))] = mark;
}

// How many factors save the most clauses, or 0 if none save more than the bound.
static size_t grow_columns(factoring *f, int64_t bound, int64_t deadline) {
  size_t best = 0;
  do {
    const size_t columns = f->starts.size, rows = column_size(f, columns - 1);
    const int64_t saved = (int64_t)(columns * rows) - (int64_t)(columns + rows);
    if (saved > bound) best = columns, bound = saved;
    mark_factor(f, columns - 1, IS_FACTOR);
  } while (may_go_on(f->engine, deadline) && next_column(f));
  for (size_t column = 0; column < f->starts.size; column++) mark_factor(f, column, 0);
  return best;
}

// Puts in f->product the row's clauses, by column.
static void list_row(factoring *f, uint32_t row, size_t columns) {
  RESERVE(f->engine->context, f->product, columns);
  f->product.size = columns;
  for (; columns--; row = f->cells.at[row].row) f->product.at[columns] = f->cells.at[row].clause;
}

// A repeated long clause gives two rows with the same later cells; the first of them serves.
static void replace_row(factoring *f, lit fresh) {
  engine *e = f->engine;
  EACH(handle, h, f->product) {
    if (!is_binary(h) && clause_at(e, ref_of(h))->garbage) return;
  }
  const lit_span lits = lits_of(e, f->product.at);
  e->lemma.size = 0;
  PUSH(e->context, e->lemma, negate(fresh));
  EACH(lit, l, lits) {
    if (l != factor_at(f, 0)) PUSH(e->context, e->lemma, l);
  }
  define(e, span_of(&e->lemma), f->dividers.at, f->product.at, f->product.size);
  EACH(handle, h, f->product) delete_clause(e, h);
  tick(e, 4 * f->product.size);
  EACH(lit, l, e->lemma) schedule(f, l);
}

static void apply(factoring *f, size_t columns) {
  engine *e = f->engine;
  const lit fresh = make_lit(invent_variable(e), false);
  f->dividers.size = 0;
  for (size_t column = 0; column < columns; column++) {
    const handle h = define(e, (lit_span){(lit[]){fresh, factor_at(f, column)}, 2}, NULL, NULL, 0);
    PUSH(e->context, f->dividers, h);
  }
  for (size_t i = 0; i < column_size(f, columns - 1); i++) {
    list_row(f, f->starts.at[columns - 1] + (uint32_t)i, columns);
    replace_row(f, fresh);
  }
  for (size_t column = 0; column < columns; column++) schedule(f, factor_at(f, column));
  e->stats.factored++;
}

// Makes room for the literals of new variables, and schedules those that have something new.
static void take_in_literals(factoring *f) {
  engine *e = f->engine;
  if (f->schedule.capacity < 2 * e->variables) {
    heap_reserve(e->context, &f->schedule, 2 * (e->variables + e->variables / 8));
    RESIZE(e->context, f->counts, f->schedule.capacity);
  }
  while (f->literals < 2 * e->variables) {
    const lit l = f->literals++;
    f->counts[l] = 0;
    if (!(e->flags[var_of(l)].factored & sign_bit(l))) schedule(f, l);
    tick(e, l % 2);
  }
}

void factor(engine *e, int64_t deadline, uint32_t bound) {
  const int64_t start = e->stats.ticks;
  if (!use_occurrences(e)) return;
  delete_duplicate_binaries(e);
  factoring f = {.engine = e};
  take_in_literals(&f);
  deadline += e->stats.ticks - start;
  while (f.schedule.size && may_go_on(e, deadline) && e->variables < MAX_VARIABLES / 2 &&
         (!e->proof || proof_allows_invention(e->proof))) {
    const lit l = heap_pop(&f.schedule);
    e->flags[var_of(l)].factored |= sign_bit(l);
    if (!is_active(e, var_of(l))) continue;
    first_column(&f, l);
    const size_t columns = f.cells.size > 1 ? grow_columns(&f, bound, deadline) : 0;
    if (columns) apply(&f, columns);
    take_in_literals(&f);
  }
  heap_release(e->context, &f.schedule);
  void *const blocks[] = {f.counts,     f.cells.at,    f.starts.at,
                          f.matches.at, f.dividers.at, f.product.at};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) deallocate(e->context, blocks[i]);
}
