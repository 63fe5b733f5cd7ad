// Hands each step to the kernel, in the kernel's terms.
#include "check/state.h"

checker *checker_new(context *c, checker_mode mode) {
  checker *ch = allocate_zeroed(c, 1, sizeof *ch);
  ch->context = c;
  ch->mode = mode;
  return ch;
}

void checker_discard(checker *ch) { deallocate(ch->context, ch); }

bool checker_has_clause(const checker *ch, int64_t id) {
  return kernel_find(&ch->kernel, id) != KERNEL_NO_CLAUSE;
}

bool checker_refuted(const checker *ch) { return ch->kernel.refuted; }

bool checker_used_rat(const checker *ch) { return ch->kernel.defined; }

// ---- Adding ----

static void add_input_at_hand(checker *ch, int64_t id, bool keep) {
  checker_reserve_clause(ch);
  checker_require(ch, (checker_step){"input clause", id},
                  kernel_add_input(&ch->kernel, id, LITERALS_OF(ch->literals), keep));
}

void checker_input(checker *ch, int64_t id, const int32_t *literals, size_t count) {
  checker_import_user(ch, &ch->literals, literals, count);
  add_input_at_hand(ch, id, ch->mode == CHECK_INCREMENTAL);
}

void checker_axiom(checker *ch, int64_t id, checker_list literals) {
  checker_import(ch, &ch->literals, literals);
  add_input_at_hand(ch, id, false);
}

// The selector's place among those in force. A new one joins them.
static uint32_t *find_selector(checker *ch, uint32_t selector) {
  const size_t known = ch->names.size;
  const uint32_t literal = checker_literal(ch, selector);
  if (ch->names.size > known) PUSH(ch->context, ch->selected, literal);
  for (size_t i = ch->selected.size; i--;)
    if (ch->selected.at[i] == literal) return ch->selected.at + i;
  checker_refuse(ch, (checker_step){"selector", selector}, "it has been retired");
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

void checker_rup(checker *ch, int64_t id, checker_list literals, checker_list hints) {
  const checker_step step = {"clause", id};
  checker_import_hints(ch, step, hints);
  checker_import(ch, &ch->literals, literals);
  checker_reserve_clause(ch);
  checker_require(ch, step,
                  kernel_add_rup(&ch->kernel, id, LITERALS_OF(ch->literals), HINTS_OF(ch)));
}

void checker_rat(checker *ch, int64_t id, checker_list literals, checker_list hints) {
  const checker_step step = {"clause", id};
  const kernel_cases cases = checker_import_cases(ch, step, hints);
  checker_import(ch, &ch->literals, literals);
  checker_reserve_clause(ch);
  checker_require(ch, step,
                  kernel_add_rat(&ch->kernel, id, LITERALS_OF(ch->literals), HINTS_OF(ch), cases));
}

// ---- Removing ----

void checker_delete(checker *ch, int64_t id) {
  checker_require(ch, (checker_step){"to delete clause", id},
                  kernel_change_state(&ch->kernel, id, KERNEL_ACTIVE, KERNEL_DELETED));
  checker_reclaim(ch);
}

void checker_weaken(checker *ch, int64_t id) {
  checker_require(ch, (checker_step){"to weaken clause", id},
                  kernel_change_state(&ch->kernel, id, KERNEL_ACTIVE, KERNEL_WEAKENED));
}

void checker_restore(checker *ch, int64_t id) {
  checker_require(ch, (checker_step){"to restore clause", id},
                  kernel_change_state(&ch->kernel, id, KERNEL_WEAKENED, KERNEL_ACTIVE));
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
