// The claim that no partial model is cheaper. This is trusted, like optimum.c.
//
// A partial model stands for any total assignment that extends it, in which a private variable, the
// rail of each literal with a cost, says whether the partial model holds that literal.
#include "check/state.h"

// The rails are consecutive variables of the kernel, in the order of the claim's subject.
static uint32_t rail_at(const claim *c, size_t place) {
  return c->first_rail + 2 * (uint32_t)place;
}

// The literal whose rail this is, or else the literal itself.
static uint32_t original_of(const claim *c, uint32_t literal) {
  const bool is_rail = c->is_partial && literal % 2 == 0 && literal >= c->first_rail &&
                       literal < rail_at(c, c->subject.size);
  return is_rail ? c->subject.at[(literal - c->first_rail) / 2] : literal;
}

void checker_claim_partial(checker *ch, const int32_t *literals, const uint64_t *costs,
                           size_t count, int64_t first_name) {
  claim *c = &ch->claim;
  u32_vector costly = {0};
  table rails = {0}; // From a literal plus 1.
  checker_drop_claim(ch);
  checker_import_user(ch, &costly, literals, count);
  c->is_partial = true;
  c->first_rail = (uint32_t)ch->notes.size;
  for (size_t i = 0; i < count; i++) {
    const uint64_t key = costly.at[i] + 1ULL;
    if (!costs[i]) continue;
    if (!table_find(&rails, key)) {
      table_insert(ch->context, &rails, key, checker_fresh_literal(ch, first_name + (int64_t)i));
      PUSH(ch->context, c->subject, costly.at[i]);
    }
    const uint32_t without = (uint32_t)table_find(&rails, key)->value ^ 1;
    checker_add_soft(ch, (kernel_literals){&without, 1}, costs[i]);
  }
  RELEASE(ch->context, costly);
  table_release(ch->context, &rails);
  checker_state_objective(ch);
}

void checker_ask_rails(checker *ch, checker_values *value, void *data) {
  claim *c = &ch->claim;
  for (size_t i = 0; i < c->subject.size; i++) {
    const uint32_t literal = c->subject.at[i];
    const int sign = value(data, (uint32_t)ch->names.at[literal / 2]);
    const bool holds = literal % 2 ? sign < 0 : sign > 0;
    PUSH(ch->context, c->model, rail_at(c, i) + !holds);
  }
}

bool checker_add_by_rail(checker *ch, int64_t id) {
  const u32_vector *clause = &ch->literals;
  const bool follows =
      clause->size == 2 && original_of(&ch->claim, clause->at[0] ^ 1) == clause->at[1];
  if (follows) checker_add_at_hand(ch, &ch->kernel, id);
  return follows;
}

// Among the premises from the first one on.
static bool has_opposites(checker *ch, size_t first) {
  const uint32_t *literals = ch->premises.at;
  bool found = false;
  for (size_t i = first; i < ch->premises.size; i++) {
    found |= ch->notes.at[literals[i] ^ 1].at_hand;
    ch->notes.at[literals[i]].at_hand = true;
  }
  for (size_t i = first; i < ch->premises.size; i++) ch->notes.at[literals[i]].at_hand = false;
  return found;
}

// A partial model holds a literal of each clause that is true in all models and is no tautology.
// The guards are no premises here, so the hints can make no use of any claim's axioms.
void checker_add_by_original(checker *ch, int64_t id, kernel *source) {
  const checker_step step = {"axiom", id};
  checker_assume_for_hints(ch, source);
  const size_t first = ch->premises.size;
  EACH(uint32_t, literal, ch->literals) {
    const uint32_t original = original_of(&ch->claim, literal);
    if (ch->names.at[original / 2] < CHECKER_FIRST_SELECTOR)
      PUSH(ch->context, ch->premises, original ^ 1);
  }
  if (has_opposites(ch, first)) checker_refuse(ch, step, "its original is a tautology");
  checker_refute_premises(ch, source, step);
  checker_add_at_hand(ch, &ch->kernel, id);
}
