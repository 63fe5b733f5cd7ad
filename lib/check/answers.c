// Hands the answers to the kernels. This is trusted: a mistake here could have them check another
// answer than the one that the user gets.
#include "check/state.h"

void checker_query(checker *ch, const int32_t *assumptions, size_t count) {
  checker_import_user(ch, &ch->assumptions, assumptions, count);
  checker_tidy_inputs(ch);
}

static void append(checker *ch, u32_vector *to, const u32_vector *from, size_t first) {
  for (size_t i = first; i < from->size; i++) PUSH(ch->context, *to, from->at[i]);
}

// ---- Cores and implied literals ----

// Every selector in force is assumed, but only those that the hints mention can matter. Taking just
// these keeps the cost of an answer independent of the number of frames.
void checker_assume_for_hints(checker *ch, const kernel *k) {
  ch->premises.size = 0;
  append(ch, &ch->premises, &ch->assumptions, 0);
  EACH(int32_t, hint, ch->hints) {
    const kernel_literals clause = checker_clause_at(k, (size_t)hint);
    for (size_t i = 0; i < clause.size; i++)
      if (ch->notes.at[clause.at[i] ^ 1].in_force)
        PUSH(ch->context, ch->premises, clause.at[i] ^ 1);
  }
}

// The kernel's check of a core or of implied literals.
typedef kernel_verdict hinted_check(kernel *, kernel_literals, kernel_literals, kernel_hints);

static void check_by_hints(checker *ch, checker_step step, hinted_check *check) {
  kernel *k = &ch->kernel;
  ch->work += ch->premises.size + ch->literals.size + ch->hints.size;
  checker_reserve_trail(ch, k);
  checker_require(ch, k, step,
                  check(k, LITERALS_OF(ch->premises), LITERALS_OF(ch->literals), HINTS_OF(ch)));
}

void checker_fixed(checker *ch, int32_t literal, int64_t unit) {
  const checker_step step = {"the fixed literal", 0};
  checker_import_hints(ch, step, (checker_list){&unit, 1});
  checker_import_user(ch, &ch->literals, &literal, 1);
  ch->premises.size = 0;
  check_by_hints(ch, step, kernel_check_implied);
}

void checker_implied(checker *ch, const int32_t *literals, size_t count, checker_list hints) {
  const checker_step step = {"the implied literals", 0};
  checker_import_hints(ch, step, hints);
  checker_import_user(ch, &ch->literals, literals, count);
  checker_assume_for_hints(ch, &ch->kernel);
  check_by_hints(ch, step, kernel_check_implied);
}

void checker_core(checker *ch, const int32_t *core, size_t count, checker_list hints) {
  const checker_step step = {"the core", 0};
  checker_import_hints(ch, step, hints);
  checker_import_user(ch, &ch->literals, core, count);
  checker_assume_for_hints(ch, &ch->kernel);
  append(ch, &ch->literals, &ch->premises, ch->assumptions.size); // The selectors join the core.
  check_by_hints(ch, step, kernel_check_core);
}

// ---- Literals that every model must hold ----

void checker_rely_on(checker *ch, kernel_literals literals) {
  for (size_t i = 0; i < literals.size; i++) {
    if (!ch->notes.at[literals.at[i]].relied_on) PUSH(ch->context, ch->required, literals.at[i]);
    ch->notes.at[literals.at[i]].relied_on = true;
  }
  checker_require(ch, &ch->inputs, (checker_step){"to drop satisfied inputs", 0},
                  kernel_drop_satisfied(&ch->inputs, literals));
}

void checker_promise(checker *ch, int32_t literal, bool promised) {
  const uint32_t l = checker_literal(ch, literal);
  ch->notes.at[l].promised = promised;
  if (!promised && ch->notes.at[l].relied_on) PUSH(ch->context, ch->required, l);
}

// Sets the premises to the assumptions, and to the required literals that are not promised.
static void list_musts(checker *ch) {
  ch->premises.size = 0;
  while (ch->required.size) {
    const uint32_t literal = POP(ch->required);
    if (!ch->notes.at[literal].promised) PUSH(ch->context, ch->premises, literal);
  }
  append(ch, &ch->required, &ch->premises, 0);
  append(ch, &ch->premises, &ch->assumptions, 0);
}

// ---- Models ----

static void check_model_at_hand(checker *ch) {
  const checker_step step = {"the model", 0};
  kernel *k = &ch->inputs;
  if (ch->mode == CHECK_REFUTATION) checker_refuse(ch, step, "the inputs have not been kept");
  checker_reserve_trail(ch, k);
  checker_require(ch, k, step,
                  kernel_check_model(k, LITERALS_OF(ch->premises), LITERALS_OF(ch->literals)));
  checker_note_model(ch);
}

void checker_model(checker *ch, const int32_t *literals, size_t count) {
  list_musts(ch);
  checker_import_user(ch, &ch->literals, literals, count);
  check_model_at_hand(ch);
}

// A selector is true while it is in force.
void checker_ask(checker *ch, const u32_vector *literals, checker_values *value, void *data,
                 u32_vector *model) {
  EACH(uint32_t, literal, *literals) {
    const uint32_t positive = literal & ~1U;
    const int64_t name = ch->names.at[literal / 2];
    const int private_sign = ch->notes.at[positive].in_force ? 1 : -1;
    const int sign = name < CHECKER_FIRST_SELECTOR ? value(data, (uint32_t)name) : private_sign;
    if (sign) PUSH(ch->context, *model, positive + (sign < 0));
  }
}

void checker_model_of(checker *ch, checker_values *value, void *data) {
  list_musts(ch);
  ch->literals.size = 0;
  checker_ask(ch, &ch->asked, value, data, &ch->literals);
  checker_ask(ch, &ch->premises, value, data, &ch->literals);
  check_model_at_hand(ch);
  if (ch->claim.kind) checker_note_claimed_model(ch, value, data);
}
