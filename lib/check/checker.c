// Hands the inputs to the kernels, and keeps track of the selectors. This is trusted: a mistake
// here could have the kernels check another formula.
#include "check/state.h"

checker *checker_new(context *c, checker_mode mode) {
  checker *ch = allocate_zeroed(c, 1, sizeof *ch);
  ch->context = c;
  ch->mode = mode;
  return ch;
}

void checker_discard(checker *ch) { deallocate(ch->context, ch); }

bool checker_refuted(const checker *ch) { return ch->kernel.refuted; }

void checker_require(const checker *ch, const kernel *k, checker_step step,
                     kernel_verdict verdict) {
  if (verdict != KERNEL_ACCEPTED) checker_report(ch, k, step, verdict);
}

// ---- The user's clauses ----

void checker_add_at_hand(checker *ch, kernel *k, int64_t id) {
  checker_reserve_clause(ch, k);
  checker_require(ch, k, (checker_step){"input clause", id},
                  kernel_add_input(k, id, LITERALS_OF(ch->literals), k == &ch->inputs));
}

static void add_input_at_hand(checker *ch, int64_t id) {
  if (ch->mode != CHECK_MODEL) checker_add_at_hand(ch, &ch->kernel, id);
  if (ch->mode != CHECK_REFUTATION) checker_add_at_hand(ch, &ch->inputs, id);
  checker_note_input(ch);
}

void checker_input(checker *ch, int64_t id, const int32_t *literals, size_t count) {
  checker_import_user(ch, &ch->literals, literals, count);
  add_input_at_hand(ch, id);
}

// ---- Selectors ----

// The kernel's literal for a selector, which must be in force. A new one comes into force.
static uint32_t import_selector(checker *ch, uint32_t selector) {
  const size_t known = ch->names.size;
  const uint32_t literal = checker_literal(ch, selector);
  if (ch->names.size > known) ch->notes.at[literal].in_force = true;
  if (!ch->notes.at[literal].in_force)
    checker_refuse(ch, (checker_step){"selector", selector}, "it has been retired");
  return literal;
}

void checker_input_under(checker *ch, int64_t id, const int32_t *literals, size_t count,
                         uint32_t selector) {
  const uint32_t off = import_selector(ch, selector) ^ 1;
  checker_import_user(ch, &ch->literals, literals, count);
  PUSH(ch->context, ch->literals, off);
  add_input_at_hand(ch, id);
}

void checker_input_encoded(checker *ch, int64_t id, checker_list literals, uint32_t selector) {
  checker_import(ch, &ch->literals, literals);
  if (selector) PUSH(ch->context, ch->literals, import_selector(ch, selector) ^ 1);
  add_input_at_hand(ch, id);
}

// A selector is private, so the checker itself can promise that it stays false.
void checker_retire(checker *ch, int64_t id, uint32_t selector) {
  checker_input_under(ch, id, NULL, 0, selector);
  const uint32_t literal = import_selector(ch, selector);
  ch->notes.at[literal].in_force = false;
  ch->notes.at[literal ^ 1].promised = true;
  checker_note_fixed(ch, literal ^ 1);
}

// ---- Axioms ----

void checker_trust_axioms(checker *ch) { ch->trusts_axioms = true; }

// Only a new selector comes into force, so one that is not in force now may stay false for good.
static bool has_idle_selector(const checker *ch, checker_list literals) {
  for (size_t i = 0; i < literals.size; i++)
    if (literals.at[i] <= -CHECKER_FIRST_SELECTOR && !ch->notes.at[ch->literals.at[i] ^ 1].in_force)
      return true;
  return false;
}

void checker_axiom(checker *ch, int64_t id, checker_list literals) {
  checker_import(ch, &ch->literals, literals);
  const bool is_private = has_idle_selector(ch, literals);
  if (!ch->trusts_axioms && !is_private)
    checker_refuse(ch, (checker_step){"axiom", id}, "it could exclude a model of the user's");
  if (is_private && ch->claim.kind) checker_add_for_claim(ch, id);
  else checker_add_at_hand(ch, &ch->kernel, id);
}
