// Hands the inputs and the answers to the kernel, in the kernel's terms. This is trusted: a mistake
// here could have the kernel check another formula or another answer.
#include "check/state.h"

checker *checker_new(context *c, checker_mode mode) {
  checker *ch = allocate_zeroed(c, 1, sizeof *ch);
  ch->context = c;
  ch->mode = mode;
  return ch;
}

void checker_discard(checker *ch) { deallocate(ch->context, ch); }

bool checker_refuted(const checker *ch) { return ch->kernel.refuted; }

// ---- Inputs ----

static void add_input_at_hand(checker *ch, int64_t id, bool keep) {
  checker_reserve_clause(ch);
  checker_require(ch, (checker_step){"input clause", id},
                  kernel_add_input(&ch->kernel, id, LITERALS_OF(ch->literals), keep));
}

void checker_input(checker *ch, int64_t id, const int32_t *literals, size_t count) {
  checker_import_user(ch, &ch->literals, literals, count);
  add_input_at_hand(ch, id, ch->mode == CHECK_INCREMENTAL);
}

void checker_trust_axioms(checker *ch) { ch->trusts_axioms = true; }

// The literal's place among the selectors in force, or NULL.
static uint32_t *place_in_force(checker *ch, uint32_t literal) {
  for (size_t i = ch->selected.size; i--;)
    if (ch->selected.at[i] == literal) return ch->selected.at + i;
  return NULL;
}

// Only a new selector comes into force, so one that is not in force now may stay false for good.
static bool has_idle_selector(checker *ch, checker_list literals) {
  for (size_t i = 0; i < literals.size; i++)
    if (literals.at[i] <= -CHECKER_FIRST_SELECTOR && !place_in_force(ch, ch->literals.at[i] ^ 1))
      return true;
  return false;
}

void checker_axiom(checker *ch, int64_t id, checker_list literals) {
  checker_import(ch, &ch->literals, literals);
  if (!ch->trusts_axioms && !has_idle_selector(ch, literals))
    checker_refuse(ch, (checker_step){"axiom", id}, "it could exclude a model of the user's");
  add_input_at_hand(ch, id, false);
}

// The selector's place among those in force. A new one joins them.
static uint32_t *find_selector(checker *ch, uint32_t selector) {
  const size_t known = ch->names.size;
  const uint32_t literal = checker_literal(ch, selector);
  if (ch->names.size > known) PUSH(ch->context, ch->selected, literal);
  uint32_t *place = place_in_force(ch, literal);
  if (!place) checker_refuse(ch, (checker_step){"selector", selector}, "it has been retired");
  return place;
}

void checker_input_under(checker *ch, int64_t id, const int32_t *literals, size_t count,
                         uint32_t selector) {
  checker_import_user(ch, &ch->literals, literals, count);
  PUSH(ch->context, ch->literals, *find_selector(ch, selector) ^ 1);
  add_input_at_hand(ch, id, ch->mode == CHECK_INCREMENTAL);
}

void checker_retire(checker *ch, int64_t id, uint32_t selector) {
  checker_input_under(ch, id, NULL, 0, selector);
  uint32_t *place = find_selector(ch, selector);
  PUSH(ch->context, ch->retired, *place);
  *place = LAST(ch->selected);
  ch->selected.size--;
}

// ---- Answers ----

void checker_query(checker *ch, const int32_t *assumptions, size_t count) {
  checker_import_user(ch, &ch->assumptions, assumptions, count);
  EACH(uint32_t, selector, ch->selected) PUSH(ch->context, ch->assumptions, selector);
}

void checker_fixed(checker *ch, int32_t literal, int64_t unit) {
  ch->assumptions.size = 0;
  checker_implied(ch, &literal, 1, (checker_list){&unit, 1});
}

void checker_implied(checker *ch, const int32_t *literals, size_t count, checker_list hints) {
  const checker_step step = {"the implied literals", 0};
  checker_import_hints(ch, step, hints);
  checker_import_user(ch, &ch->literals, literals, count);
  checker_reserve_trail(ch);
  checker_require(ch, step,
                  kernel_check_implied(&ch->kernel, LITERALS_OF(ch->assumptions),
                                       LITERALS_OF(ch->literals), HINTS_OF(ch)));
}

void checker_core(checker *ch, const int32_t *core, size_t count, checker_list hints) {
  const checker_step step = {"the core", 0};
  checker_import_hints(ch, step, hints);
  checker_import_user(ch, &ch->literals, core, count);
  EACH(uint32_t, selector, ch->selected) PUSH(ch->context, ch->literals, selector);
  checker_reserve_trail(ch);
  checker_require(ch, step,
                  kernel_check_core(&ch->kernel, LITERALS_OF(ch->assumptions),
                                    LITERALS_OF(ch->literals), HINTS_OF(ch)));
}

static void check_model_at_hand(checker *ch) {
  const checker_step step = {"the model", 0};
  if (ch->mode != CHECK_INCREMENTAL) checker_refuse(ch, step, "the inputs have not been kept");
  checker_reserve_trail(ch);
  checker_require(
      ch, step,
      kernel_check_model(&ch->kernel, LITERALS_OF(ch->assumptions), LITERALS_OF(ch->literals)));
}

void checker_model(checker *ch, const int32_t *literals, size_t count) {
  checker_import_user(ch, &ch->literals, literals, count);
  check_model_at_hand(ch);
}

void checker_model_of(checker *ch, int (*value)(void *data, int32_t variable), void *data) {
  ch->literals.size = 0;
  for (uint32_t variable = 0; variable < ch->names.size; variable++) {
    const int64_t name = ch->names.at[variable];
    const int sign = name < CHECKER_FIRST_INVENTED ? value(data, (int32_t)name) : 0;
    if (sign) PUSH(ch->context, ch->literals, 2 * variable + (sign < 0));
  }
  EACH(uint32_t, selector, ch->selected) PUSH(ch->context, ch->literals, selector);
  EACH(uint32_t, selector, ch->retired) PUSH(ch->context, ch->literals, selector ^ 1);
  check_model_at_hand(ch);
}
