#include "optimize/certificate.h"

// ---- Claims ----

static bool begin_claim(task *t, claim_kind kind) {
  t->claim = kind;
  t->checker = t->engine->proof ? proof_checker(t->engine->proof) : NULL;
  t->is_proving = t->checker;
  return t->checker;
}

// Names break ties in the search, so these are set aside with or without a checker.
static void name_rails(task *t, size_t count) {
  t->first_rail = new_selector_name(&t->solver->names);
  for (size_t i = 1; i < count; i++) new_selector_name(&t->solver->names);
}

void claim_optimum(task *t, weighted_list list) {
  if (list.kind == PARTIAL_COSTS) name_rails(t, list.count);
  if (!begin_claim(t, OPTIMUM_CLAIM)) return;
  if (list.kind == PARTIAL_COSTS)
    checker_claim_partial(t->checker, list.numbers, list.weights, list.count, t->first_rail);
  else
    checker_claim_optimum(t->checker, list.numbers, list.weights, list.count,
                          list.kind == SOFT_CLAUSES);
}

void claim_models(task *t, claim_kind kind, variable_list variables) {
  if (begin_claim(t, kind)) checker_claim_models(t->checker, kind, variables.at, variables.size);
}

static int read_kept(void *solver, uint32_t variable) {
  const pawl_solver *s = solver;
  return kept_value(s, entry_of(&s->names, variable));
}

void certify_report(const task *t, uint64_t cost) {
  if (!t->checker) return;
  checker_note_report(t->checker, read_kept, t->solver, cost);
  certify_result(t, false);
}

void certify_result(const task *t, bool complete) {
  const kept_model *kept = &t->solver->result.kept;
  if (!t->checker) return;
  if (kept->has_cost)
    checker_confirm_bounds(t->checker, kept->cost, complete ? kept->cost : kept->lower_bound);
  else if (complete && t->claim == COVER_CLAIM)
    checker_confirm_cover(t->checker, kept->uncovered.at, kept->uncovered.size);
  else if (complete) checker_confirm_enumeration(t->checker);
}

// ---- Private literals ----

lit new_guard(task *t) {
  const lit guard = private_literal(t);
  if (t->is_proving) checker_define_guard(t->checker, name_of(t->engine, guard));
  return guard;
}

lit new_soft_head(task *t, size_t index) {
  if (!t->is_proving) return private_literal(t);
  const checker_leaves leaves = checker_leaves_of_soft(t->checker, index);
  return new_count(t, leaves, leaves.size);
}

lit new_rail(task *t, size_t index) { return private_named(t, t->first_rail + (uint32_t)index); }

lit new_count(task *t, checker_leaves leaves, uint32_t bound) {
  const lit count = private_literal(t);
  if (t->is_proving) checker_define_count(t->checker, name_of(t->engine, count), leaves, bound);
  return count;
}

// ---- Lemmas ----

clause_id derive_failure(task *t, uint32_t level, lit failed) {
  fill_with(t->context, &t->lemma, LITS(negate(failed)));
  const reasons why = reasons_back_to(t->engine, level, LITS(failed), &t->lemma);
  return log_derived(t->engine, span_of(&t->lemma), why);
}

clause_id derive_conflict(task *t, uint32_t level, handle conflict) {
  engine *e = t->engine;
  t->lemma.size = 0;
  const reasons why = reasons_back_to(e, level, lits_of(e, &conflict), &t->lemma);
  add_reason(e, id_of(e, conflict));
  return log_derived(e, span_of(&t->lemma), why);
}

lemma_place keep_lemma(task *t, clause_id id) {
  PUSH(t->context, t->lemmas, id);
  return (lemma_place)t->lemmas.size - 1;
}

lemma_place prove_failure(task *t, lit failed) {
  return t->is_proving ? keep_lemma(t, derive_failure(t, 0, failed)) : 0;
}

lemma_place prove_conflict(task *t, handle conflict) {
  return t->is_proving ? keep_lemma(t, derive_conflict(t, 0, conflict)) : 0;
}

lemma_place prove_core(task *t) {
  engine *e = t->engine;
  if (!t->is_proving) return 0;
  if (!e->inconsistent) return prove_failure(t, t->solver->search.assumptions.failed);
  const reasons why = begin_reasons(e);
  add_reason(e, e->log.empty_id);
  return keep_lemma(t, log_derived(e, NO_LITS, why));
}

void forget_lemmas(task *t) {
  while (t->lemmas.size) log_deleted(t->engine, POP(t->lemmas), NO_LITS);
}

// ---- Steps ----

static checker_list hint_of(const task *t, lemma_place why) {
  return (checker_list){t->lemmas.at + why, 1};
}

checker_leaves certify_core(task *t, lit_span wanted, uint64_t weight, lemma_place why) {
  if (!t->is_proving) return (checker_leaves){0, wanted.size};
  const proof_clause core = named_clause(t->engine, 0, wanted);
  return checker_relax(t->checker, (checker_list){core.lits, core.size}, weight, hint_of(t, why));
}

void certify_exhaustion(task *t, lemma_place why) {
  if (t->is_proving) checker_exhaust(t->checker, hint_of(t, why));
  t->is_proving = false;
}

// The checker takes the assumptions for true, so the walk back may end at those.
void cite_block(task *t, lit_span block, lit_span projected) {
  engine *e = t->engine;
  if (!t->is_proving) return;
  u32_vector negated_model = {0};
  EACH(lit, l, projected) PUSH(t->context, negated_model, e->values[l] > 0 ? negate(l) : l);
  fill_with(t->context, &t->lemma, block);
  EACH(lit, l, t->solver->search.assumptions.lits) PUSH(t->context, t->lemma, negate(l));
  const proof_hints hints =
      take_hints(e, reasons_back_to(e, 0, span_of(&negated_model), &t->lemma));
  checker_cite(t->checker, (checker_list){hints.at, hints.size});
  RELEASE(t->context, negated_model);
}
