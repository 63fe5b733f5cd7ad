// Hands an objective, and the steps that bound it, to the ledger. This is trusted: a mistake here
// could have the kernel confirm the optimum of another objective.
#include "check/state.h"

static void require(checker *ch, const char *what, kernel_verdict verdict) {
  checker_require(ch, &ch->kernel, (checker_step){what, 0}, verdict);
}

// ---- The objective ----

void checker_add_soft(checker *ch, kernel_literals clause, uint64_t weight) {
  checker_prepare_soft(ch, clause.size);
  require(ch, "a soft clause", ledger_add_soft(&ch->claim.ledger, clause, weight));
}

void checker_state_objective(checker *ch) {
  claim *c = &ch->claim;
  c->kind = OPTIMUM_CLAIM;
  c->best = UINT64_MAX;
  c->stated.weights = duplicate(ch->context, c->ledger.weights);
  c->stated.count = c->ledger.count;
  c->stated.constant = c->ledger.constant;
}

void checker_claim_optimum(checker *ch, const int32_t *numbers, const uint64_t *weights,
                           size_t count, bool are_clauses) {
  checker_drop_claim(ch);
  for (size_t i = 0; i < count; i++) {
    size_t size = !are_clauses;
    while (are_clauses && numbers[size]) size++;
    checker_import_user(ch, &ch->literals, numbers, size);
    if (!are_clauses) ch->literals.at[0] ^= 1;
    EACH(uint32_t, literal, ch->literals) PUSH(ch->context, ch->claim.subject, literal);
    checker_add_soft(ch, LITERALS_OF(ch->literals), weights[i]);
    numbers += size + are_clauses;
  }
  checker_state_objective(ch);
}

// The ledger as it was before any core was relaxed. Its entries have only gained names since.
static ledger stated_ledger(const checker *ch) {
  ledger g = ch->claim.ledger;
  g.weights = ch->claim.stated.weights;
  g.count = g.capacity = ch->claim.stated.count;
  g.constant = ch->claim.stated.constant;
  return g;
}

// ---- Steps ----

void checker_name_entry(checker *ch, size_t entry, int64_t variable) {
  const uint32_t literal = checker_fresh_literal(ch, variable);
  checker_reserve_entries(ch, 0);
  require(ch, "a definition", ledger_name(&ch->claim.ledger, entry, literal));
}

checker_leaves checker_relax(checker *ch, checker_list core, uint64_t weight, checker_list hints) {
  ledger *g = &ch->claim.ledger;
  const checker_leaves leaves = {(uint32_t)g->count, (uint32_t)core.size};
  checker_require_core(ch, (checker_step){"a core of soft literals", 0}, core, hints);
  checker_reserve_entries(ch, 2 * core.size);
  require(ch, "to raise the lower bound", ledger_relax(g, LITERALS_OF(ch->literals), weight));
  return leaves;
}

bool checker_add_by_counts(checker *ch, int64_t id, size_t whole) {
  kernel *k = &ch->kernel;
  const kernel_verdict verdict =
      kernel_check_count(k, &ch->claim.ledger, LITERALS_OF(ch->literals), whole, HINTS_OF(ch));
  if (verdict == KERNEL_ACCEPTED) checker_add_at_hand(ch, k, id);
  return verdict == KERNEL_ACCEPTED;
}

kernel_verdict checker_add_by_weights(checker *ch, int64_t id, bool as_stated, kernel_cores cores) {
  const ledger g = as_stated ? stated_ledger(ch) : ch->claim.ledger;
  return kernel_add_bound(&ch->kernel, &g, id, LITERALS_OF(ch->literals), cores, ch->claim.best);
}

// ---- Answers ----

void checker_price_model(checker *ch, uint64_t cost) {
  claim *c = &ch->claim;
  const ledger stated = stated_ledger(ch);
  checker_reserve_trail(ch, &ch->kernel);
  require(ch, "the cost", kernel_check_cost(&ch->kernel, &stated, LITERALS_OF(c->model), cost));
  c->best = MIN(c->best, cost);
}

void checker_confirm_bounds(checker *ch, uint64_t cost, uint64_t lower_bound) {
  const claim *c = &ch->claim;
  if (c->kind != OPTIMUM_CLAIM || !c->is_reported || cost != c->best)
    checker_refuse(ch, (checker_step){"the cost", 0}, "it is not that of the best model");
  if (lower_bound > cost || (!c->is_exhausted && lower_bound > ledger_lower_bound(&c->ledger)))
    checker_refuse(ch, (checker_step){"the lower bound", 0}, "a model may cost less");
}
