#include "optimize/ladder.h"

// ---- Probes ----

static probe_end start_of_probe(const ladder *l, size_t place) {
  return place ? l->probes.at[place - 1] : (probe_end){0};
}

void note_lost_term(ladder *l, lit wanted) {
  if (l->task->is_proving) PUSH(l->task->context, l->lost, wanted);
}

void note_probe(ladder *l, lit decided) {
  task *t = l->task;
  const size_t first = start_of_probe(l, l->probes.size).lost;
  if (first == l->lost.size) return;
  const lit_span lost = {l->lost.at + first, (uint32_t)(l->lost.size - first)};
  t->lemma.size = 0;
  const proof_hints hints = take_hints(t->engine, reasons_back_to(t->engine, 0, lost, &t->lemma));
  EACH(clause_id, id, hints) PUSH(t->context, l->probe_hints, id);
  table_insert(t->context, &l->probe_of, decided + 1U, l->probes.size);
  PUSH(t->context, l->probes, (probe_end){l->lost.size, l->probe_hints.size});
}

typedef struct {
  lit_span lost;
  checker_list hints;
} probe;

// It is empty if the literal has lost no term.
static probe probe_of(const ladder *l, lit decided) {
  const table_slot *slot = table_find(&l->probe_of, decided + 1U);
  if (!slot) return (probe){NO_LITS, {0}};
  const probe_end start = start_of_probe(l, (size_t)slot->value), end = l->probes.at[slot->value];
  return (probe){{l->lost.at + start.lost, (uint32_t)(end.lost - start.lost)},
                 {l->probe_hints.at + start.hints, end.hints - start.hints}};
}

// For a term that is lost when the other is decided, but not the other way round.
static clause_id prove_exclusion(ladder *l, lit lost, lit decided) {
  task *t = l->task;
  checker_cite(t->checker, probe_of(l, decided).hints);
  const proof_clause c =
      named_clause(t->engine, 0, LITS(negate(t->guard), negate(decided), negate(lost)));
  const clause_id id = log_named_axiom(t->engine, c.lits, c.size);
  keep_lemma(t, id);
  return id;
}

// Sets the hints to those that lead from the literal to the loss of the terms so far.
static void hint_exclusions(ladder *l, lit wanted) {
  task *t = l->task;
  const probe own = probe_of(l, wanted);
  l->hints.size = 0;
  EACH(clause_id, id, own.hints) PUSH(t->context, l->hints, id);
  int8_t *marks = cover_literals(t->engine, &t->marks);
  set_marks(marks, own.lost, 1);
  EACH(lit, other, l->terms) {
    if (!marks[other]) PUSH(t->context, l->hints, prove_exclusion(l, wanted, other));
  }
  set_marks(marks, own.lost, 0);
}

// ---- Groups ----

// It is above all of the engine's names, whose numbers break ties in the search and so must not
// shift. Each rung uses up an id, so no name comes twice.
static int64_t proof_only_name(const engine *e) { return UINT32_MAX + e->log.last_id; }

// Defines the variable as the count that the last core has left: not both of its leaves are false.
static void add_rung(ladder *l, int64_t variable) {
  task *t = l->task;
  const proof_lit lits[] = {-variable, l->any, name_of(t->engine, LAST(l->terms))};
  checker_define_count(t->checker, variable, l->leaves, 2);
  checker_cite(t->checker, (checker_list){0});
  PUSH(t->context, l->rungs, log_named_axiom(t->engine, lits, COUNT_OF(lits)));
  l->any = variable;
  l->leaves.size = 0;
}

// Adds the hints that reach a false clause if `any` is true and the terms are false. Gives all.
static checker_list descend(ladder *l) {
  for (size_t i = l->rungs.size; i--;) PUSH(l->task->context, l->hints, l->rungs.at[i]);
  return (checker_list){l->hints.at, l->hints.size};
}

static void relax_pair(ladder *l, lit wanted, uint64_t weight) {
  task *t = l->task;
  if (l->leaves.size) add_rung(l, proof_only_name(t->engine));
  hint_exclusions(l, wanted);
  const int64_t core[] = {l->any, name_of(t->engine, wanted)};
  l->leaves = checker_relax(t->checker, (checker_list){core, COUNT_OF(core)}, weight, descend(l));
}

void climb_ladder(ladder *l, lit wanted, uint64_t weight) {
  task *t = l->task;
  if (!t->is_proving) return;
  if (l->terms.size) relax_pair(l, wanted, weight);
  else l->any = name_of(t->engine, wanted);
  PUSH(t->context, l->terms, wanted);
}

lit name_ladder(ladder *l) {
  task *t = l->task;
  const lit head = private_literal(t);
  if (!t->is_proving) return head;
  add_rung(l, name_of(t->engine, head));
  l->hints.size = 0;
  checker_cite(t->checker, descend(l));
  return head;
}

void leave_ladder(ladder *l) {
  task *t = l->task;
  if (!t->is_proving) return;
  assert(!l->leaves.size);
  checker_cite(t->checker, (checker_list){0});
  while (l->rungs.size) log_deleted(t->engine, POP(l->rungs), NO_LITS);
  l->terms.size = 0;
}

void release_ladder(ladder *l) {
  context *c = l->task->context;
  table_release(c, &l->probe_of);
  RELEASE(c, l->probes);
  RELEASE(c, l->lost);
  RELEASE(c, l->probe_hints);
  RELEASE(c, l->terms);
  RELEASE(c, l->rungs);
  RELEASE(c, l->hints);
}
