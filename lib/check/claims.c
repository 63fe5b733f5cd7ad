// What all claims share, and those about enumerations and covers. This is trusted: a mistake here
// could let an axiom rule out a model that disproves the claim.
#include "check/state.h"

void checker_drop_claim(checker *ch) {
  claim *c = &ch->claim;
  EACH(uint32_t, literal, c->subject) ch->notes.at[literal].demanded = false;
  checker_release_claim(ch);
}

void checker_claim_models(checker *ch, claim_kind kind, const int32_t *variables, size_t count) {
  checker_drop_claim(ch);
  ch->claim.kind = kind;
  checker_import_user(ch, &ch->claim.subject, variables, count);
  EACH(uint32_t, literal, ch->claim.subject) {
    ch->notes.at[literal].demanded = true;
    ch->notes.at[literal].covered = false;
  }
}

// No clause has the variable yet, so it may be given any meaning.
uint32_t checker_fresh_literal(checker *ch, int64_t variable) {
  const size_t known = ch->names.size;
  const uint32_t literal = checker_literal(ch, variable);
  if (variable < CHECKER_FIRST_SELECTOR || ch->names.size == known)
    checker_refuse(ch, (checker_step){"to define variable", variable}, "it is not new and private");
  return literal;
}

void checker_define_guard(checker *ch, int64_t variable) {
  const uint32_t guard = checker_fresh_literal(ch, variable);
  PUSH(ch->context, ch->claim.guards, guard);
}

// ---- Steps with hints ----

// Sets the premises to all that the hints at hand may rest on.
static void assume_for_claim(checker *ch) {
  checker_assume_for_hints(ch, &ch->kernel);
  EACH(uint32_t, guard, ch->claim.guards) PUSH(ch->context, ch->premises, guard);
}

void checker_refute_premises(checker *ch, kernel *k, checker_step step) {
  const kernel_literals all = LITERALS_OF(ch->premises);
  checker_reserve_trail(ch, k);
  checker_require(ch, k, step, kernel_check_core(k, all, all, HINTS_OF(ch)));
}

void checker_require_core(checker *ch, checker_step step, checker_list core, checker_list hints) {
  checker_import_hints(ch, step, hints);
  checker_import(ch, &ch->literals, core);
  assume_for_claim(ch);
  EACH(uint32_t, literal, ch->literals) PUSH(ch->context, ch->premises, literal);
  checker_refute_premises(ch, &ch->kernel, step);
}

void checker_exhaust(checker *ch, checker_list hints) {
  checker_require_core(ch, (checker_step){"that no model is left", 0}, (checker_list){0}, hints);
  ch->claim.is_exhausted = true;
}

// ---- Axioms ----

// A clause holds if its negation implies the clause's own literals.
void checker_add_by_hints(checker *ch, int64_t id) {
  const claim *c = &ch->claim;
  const bool may_block = c->kind == ENUMERATION_CLAIM && c->is_reported;
  const kernel_literals goal = may_block ? LITERALS_OF(c->model) : LITERALS_OF(ch->literals);
  assume_for_claim(ch);
  EACH(uint32_t, literal, ch->literals) PUSH(ch->context, ch->premises, literal ^ 1);
  kernel *k = &ch->kernel;
  checker_reserve_trail(ch, k);
  checker_require(ch, k, (checker_step){"axiom", id},
                  kernel_check_implied(k, LITERALS_OF(ch->premises), goal, HINTS_OF(ch)));
  checker_add_at_hand(ch, k, id);
}

static void mark_clause(checker *ch, bool mark) {
  EACH(uint32_t, literal, ch->literals) ch->notes.at[literal].at_hand = mark;
}

// The clause holds in each model that makes a demanded literal true.
static void add_demand(checker *ch, int64_t id) {
  mark_clause(ch, true);
  EACH(uint32_t, literal, ch->claim.subject) {
    if (!ch->notes.at[literal].at_hand) ch->notes.at[literal].demanded = false;
  }
  mark_clause(ch, false);
  checker_add_at_hand(ch, &ch->kernel, id);
}

// Once no model is left, nothing that follows can disprove the claim.
void checker_add_for_claim(checker *ch, int64_t id) {
  if (ch->claim.is_exhausted) checker_add_at_hand(ch, &ch->kernel, id);
  else if (ch->claim.kind == COVER_CLAIM) add_demand(ch, id);
  else checker_justify(ch, id);
}

// ---- Reports ----

void checker_note_claimed_model(checker *ch, checker_values *value, void *data) {
  claim *c = &ch->claim;
  c->model.size = 0;
  if (c->is_partial) checker_ask_rails(ch, value, data);
  else checker_ask(ch, &c->subject, value, data, &c->model);
  if (c->model.size < c->subject.size)
    checker_refuse(ch, (checker_step){"the model", 0}, "it leaves a variable of the claim open");
  c->has_model = true;
  c->is_reported = false;
}

// The first model and those of a cover are copied after their check, so the copy is checked too.
// But a propagator may since have given lemmas over variables that the model does not have.
void checker_note_report(checker *ch, checker_values *value, void *data, uint64_t cost) {
  claim *c = &ch->claim;
  if (!c->has_model) checker_refuse(ch, (checker_step){"the model", 0}, "it has not been checked");
  const bool is_copy = !c->has_reports || c->kind == COVER_CLAIM;
  if (is_copy && !ch->trusts_axioms) checker_model_of(ch, value, data);
  else if (is_copy) checker_note_claimed_model(ch, value, data);
  if (c->kind == OPTIMUM_CLAIM) checker_price_model(ch, cost);
  if (c->kind == COVER_CLAIM) {
    EACH(uint32_t, literal, c->model) ch->notes.at[literal].covered = true;
  }
  c->is_reported = c->has_reports = true;
}

// ---- Enumerations and covers ----

static void require_exhausted(checker *ch, checker_step step, claim_kind kind) {
  if (ch->claim.kind != kind || !ch->claim.is_exhausted)
    checker_refuse(ch, step, "it has not been shown that no model is left");
}

void checker_confirm_enumeration(checker *ch) {
  require_exhausted(ch, (checker_step){"the enumeration", 0}, ENUMERATION_CLAIM);
}

void checker_confirm_cover(checker *ch, const int32_t *uncovered, size_t count) {
  const checker_step step = {"the cover", 0};
  require_exhausted(ch, step, COVER_CLAIM);
  checker_import_user(ch, &ch->literals, uncovered, count);
  EACH(uint32_t, literal, ch->literals) {
    if (!ch->notes.at[literal].demanded)
      checker_refuse_literal(ch, step, literal, "may be true in a model");
    ch->notes.at[literal].covered = true;
  }
  EACH(uint32_t, literal, ch->claim.subject) {
    if (!ch->notes.at[literal].covered)
      checker_refuse_literal(ch, step, literal, "is neither covered nor listed as uncovered");
  }
}
