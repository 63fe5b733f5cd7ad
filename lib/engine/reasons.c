#include "base/sort.h"
#include "engine/engine.h"

reasons begin_reasons(engine *e) {
  justifier *j = &e->justifier;
  j->hints.size = 0;
  return (reasons){++j->serial};
}

void add_reason(engine *e, clause_id id) {
  if (!e->proof) return;
  assert(id);
  PUSH(e->context, e->justifier.hints, id);
}

proof_hints take_hints(engine *e, reasons why) {
  justifier *j = &e->justifier;
  assert(why.serial == j->serial); // Otherwise they are used up, or newer ones have replaced them.
  (void)why;
  j->serial++;
  return (proof_hints){j->hints.at, j->hints.size};
}

// ---- Following the checker ----

// Notes that the checker will have the literal false by now.
static inline void falsify(engine *e, lit l) {
  justifier *j = &e->justifier;
  j->marks.at[l] = 1;
  PUSH(e->context, j->false_lits, l);
}

static inline bool is_falsified(const engine *e, lit l) { return e->justifier.marks.at[l]; }

// The checker starts by making the literals of the new clause false.
static void begin_check(engine *e, lit_span lits) {
  assert(!e->justifier.false_lits.size);
  cover_literals(e, &e->justifier.marks);
  EACH(lit, l, lits) falsify(e, l);
}

static void end_check(engine *e) {
  justifier *j = &e->justifier;
  set_marks(j->marks.at, span_of(&j->false_lits), 0);
  j->false_lits.size = 0;
}

// ---- The implication graph ----

// Goes on through the clause from index `from`. If it meets a literal whose reason must come first,
// it saves its place and gives that literal; otherwise it hints the clause and gives NO_LIT.
static inline lit hint_when_ready(engine *e, handle h, lit implied, uint32_t from) {
  const lit_span lits = lits_of(e, &h);
  for (uint32_t i = from; i < lits.size; i++) {
    const lit l = lits.at[i];
    if (is_falsified(e, l) || l == implied) continue;
    assert(e->values[l] < 0);
    falsify(e, l);
    if (level_of(e, l)) {
      PUSH(e->context, e->justifier.stack, implied);
      PUSH(e->context, e->justifier.stack, i + 1);
      return l;
    }
    add_reason(e, unit_id_of(e, var_of(l)));
  }
  add_reason(e, id_of(e, h));
  return NO_LIT;
}

// A depth-first walk that hints each reason as it leaves it.
static void hint_graph(engine *e, handle conflict) {
  u32_vector *stack = &e->justifier.stack;
  lit implied = NO_LIT;
  uint32_t from = 0;
  assert(!stack->size);
  for (;;) {
    const handle h = implied == NO_LIT ? conflict : reason_of(e, implied);
    assert(is_clause(h)); // Otherwise a path ends at a decision that the clause lacks.
    const lit needed = hint_when_ready(e, h, implied, from);
    if (needed != NO_LIT) {
      implied = negate(needed);
      from = 0;
    } else if (stack->size) {
      from = POP(*stack);
      implied = POP(*stack);
    } else {
      return;
    }
  }
}

reasons reasons_on_trail(engine *e, lit_span lits, handle conflict) {
  const reasons why = begin_reasons(e);
  if (!e->proof) return why;
  begin_check(e, lits);
  hint_graph(e, conflict);
  end_check(e);
  return why;
}

reasons reasons_by_cases(engine *e, lit_span lits, handle whole, lit decided, handle conflict) {
  const reasons why = begin_reasons(e);
  assert(e->values[decided] > 0);
  if (!e->proof) return why;
  begin_check(e, lits);
  hint_when_ready(e, whole, decided, 0);
  falsify(e, negate(decided));
  hint_graph(e, conflict);
  end_check(e);
  return why;
}

// Hints the reasons of the literals at the noted positions, in the order of the trail.
static void hint_positions(engine *e) {
  u64_vector *positions = &e->justifier.positions;
  sort_by_key(e->context, positions);
  EACH(uint64_t, word, *positions) {
    const lit implied = e->trail.lits[key_of(word)];
    add_reason(e, id_of(e, reason_of(e, implied)));
  }
}

reasons reasons_of_variables(engine *e, var_span resolved, handle conflict) {
  const reasons why = begin_reasons(e);
  u64_vector *positions = &e->justifier.positions;
  assert(e->proof);
  RESERVE(e->context, *positions, resolved.size);
  positions->size = 0;
  EACH(var, v, resolved) positions->at[positions->size++] = keyed(e->vars[v].position, 0);
  hint_positions(e);
  add_reason(e, id_of(e, conflict));
  return why;
}

static void reach_back(engine *e, uint32_t level, lit l, u32_vector *clause_) {
  if (is_falsified(e, l)) return;
  falsify(e, l);
  if (!level_of(e, l)) add_reason(e, unit_id_of(e, var_of(l)));
  else if (level_of(e, l) <= level || !is_clause(reason_of(e, negate(l))))
    PUSH(e->context, *clause_, l);
  else PUSH(e->context, e->justifier.positions, keyed(e->vars[var_of(l)].position, 0));
}

reasons reasons_back_to(engine *e, uint32_t level, lit_span falsified, u32_vector *clause_) {
  const reasons why = begin_reasons(e);
  assert(e->proof);
  begin_check(e, span_of(clause_));
  e->justifier.positions.size = 0;
  EACH(lit, l, falsified) reach_back(e, level, l, clause_);
  EACH(uint64_t, word, e->justifier.positions) {
    const lit implied = e->trail.lits[key_of(word)];
    const handle reason = reason_of(e, implied);
    const lit_span lits = lits_of(e, &reason);
    EACH(lit, l, lits) {
      if (l != implied) reach_back(e, level, l, clause_);
    }
  }
  end_check(e);
  hint_positions(e);
  return why;
}

reasons reasons_of_levels(engine *e) {
  const reasons why = begin_reasons(e);
  if (!e->proof) return why;
  const lit_span lits = trail_above_root(e);
  begin_check(e, NO_LITS);
  EACH(lit, l, lits) {
    if (!level_of(e, l)) continue;
    if (is_clause(reason_of(e, l))) hint_when_ready(e, reason_of(e, l), l, 0);
    assert(!e->justifier.stack.size);
    falsify(e, negate(l));
  }
  end_check(e);
  return why;
}

// ---- A few clauses ----

typedef enum { IDLE, PROPAGATED, FALSIFIED } hint_effect;

static hint_effect hint_if_unit(engine *e, handle h) {
  const lit_span lits = lits_of(e, &h);
  lit open = NO_LIT;
  EACH(lit, l, lits) {
    if (is_falsified(e, l)) continue;
    if (is_falsified(e, negate(l))) return IDLE;
    if (root_value(e, l) < 0) continue;
    if (open != NO_LIT) return IDLE;
    open = l;
  }
  EACH(lit, l, lits) {
    if (l == open || is_falsified(e, l)) continue;
    add_reason(e, unit_id_of(e, var_of(l)));
    falsify(e, l);
  }
  add_reason(e, id_of(e, h));
  if (open == NO_LIT) return FALSIFIED;
  falsify(e, negate(open));
  return PROPAGATED;
}

reasons reasons_among(engine *e, lit_span lits, const handle *clauses, size_t count) {
  const reasons why = begin_reasons(e);
  if (!e->proof) return why;
  begin_check(e, lits);
  hint_effect effect = IDLE;
  size_t idle = 0; // Clauses in a row that did nothing.
  for (size_t i = 0; effect != FALSIFIED && idle < count; i = (i + 1) % count) {
    effect = hint_if_unit(e, clauses[i]);
    idle = effect == IDLE ? idle + 1 : 0;
  }
  end_check(e);
  if (effect != FALSIFIED)
    fail(e->context, PAWL_ERROR_CHECK, "internal error: a step has no proof");
  return why;
}

// ---- Upkeep ----

void justifier_copy(context *c, justifier *j) {
  COPY(c, j->hints);
  COPY(c, j->marks);
  COPY(c, j->false_lits);
  COPY(c, j->stack);
  COPY(c, j->positions);
}

void justifier_renumber(engine *e) { RELEASE(e->context, e->justifier.marks); }
