// Hands each step to the kernel, in the kernel's terms.
#include "check/state.h"
#include <inttypes.h>
#include <stdlib.h>

checker *checker_new(context *c, checker_mode mode) {
  checker *ch = allocate_zeroed(c, 1, sizeof *ch);
  ch->context = c;
  ch->mode = mode;
  return ch;
}

void checker_discard(checker *ch) { deallocate(ch->context, ch); }

bool checker_has_clause(const checker *ch, int64_t id) {
  return id_index_find(&ch->ids, &ch->kernel, id) != NO_REFERENCE;
}

bool checker_refuted(const checker *ch) { return ch->kernel.refuted; }

bool checker_used_rat(const checker *ch) { return ch->kernel.defined; }

// ---- Hints ----

static _Noreturn void refuse_missing(const checker *ch, checker_step step, int64_t id) {
  checker_refuse(ch, step, "clause %" PRId64 " does not exist or has been deleted", id);
}

static uint32_t find_clause(const checker *ch, checker_step step, int64_t id) {
  const uint32_t clause = id_index_find(&ch->ids, &ch->kernel, id);
  if (clause == NO_REFERENCE) refuse_missing(ch, step, id);
  return clause;
}

// Translates the hints before the first negative one, and returns their number.
static size_t import_leading_hints(checker *ch, checker_step step, checker_list hints) {
  RESERVE(ch->context, ch->hints, hints.size);
  ch->hints.size = hints.size;
  const size_t found = id_index_find_all(&ch->ids, &ch->kernel, hints.at, hints.size, ch->hints.at);
  if (found < hints.size && hints.at[found] >= 0) refuse_missing(ch, step, hints.at[found]);
  return found;
}

static void import_hints(checker *ch, checker_step step, checker_list hints) {
  if (import_leading_hints(ch, step, hints) < hints.size)
    checker_refuse(ch, step, "only a RAT step may have a negative hint");
}

static int compare_cases(const void *a, const void *b) {
  const uint32_t x = ((const kernel_case *)a)->clause;
  const uint32_t y = ((const kernel_case *)b)->clause;
  return (x > y) - (x < y);
}

// Translates the hints from `first` on, which is a negative one, into cases.
static void import_cases(checker *ch, checker_step step, checker_list hints, size_t first) {
  bool sorted = true;
  ch->cases.size = 0;
  for (size_t i = first; i < hints.size; i++) {
    const int64_t id = hints.at[i];
    const uint32_t clause = find_clause(ch, step, id < 0 && id != INT64_MIN ? -id : id);
    ch->hints.at[i] = clause;
    if (id > 0) {
      LAST(ch->cases).hints.size++;
      continue;
    }
    if (ch->cases.size && clause < LAST(ch->cases).clause) sorted = false;
    PUSH(ch->context, ch->cases, (kernel_case){clause, {ch->hints.at + i + 1, 0}});
  }
  if (!sorted) qsort(ch->cases.at, ch->cases.size, sizeof *ch->cases.at, compare_cases);
}

// ---- Adding ----

// Prepares to store the literals at hand, and returns the reference that they will get.
static uint32_t begin_clause(checker *ch, checker_step step) {
  if (step.id < 1 || step.id > MAX_CLAUSE_ID) checker_refuse(ch, step, "its id is out of range");
  if (checker_has_clause(ch, step.id)) checker_refuse(ch, step, "its id is in use");
  checker_reserve_clause(ch);
  return (uint32_t)ch->kernel.word_count;
}

static void end_clause(checker *ch, checker_step step, uint32_t clause, kernel_verdict verdict) {
  checker_require(ch, step, verdict);
  id_index_insert(ch->context, &ch->ids, &ch->kernel, step.id, clause);
}

static void add_input_at_hand(checker *ch, int64_t id) {
  const checker_step step = {"input clause", id};
  const uint32_t clause = begin_clause(ch, step);
  const bool keep = ch->mode == CHECK_INCREMENTAL;
  end_clause(ch, step, clause, kernel_add_input(&ch->kernel, LIST_OF(ch->literals), keep));
}

void checker_input(checker *ch, int64_t id, const int32_t *literals, size_t count) {
  checker_import_user(ch, &ch->literals, literals, count);
  add_input_at_hand(ch, id);
}

void checker_axiom(checker *ch, int64_t id, checker_list literals) {
  const checker_step step = {"input clause", id};
  checker_import(ch, &ch->literals, literals);
  const uint32_t clause = begin_clause(ch, step);
  end_clause(ch, step, clause, kernel_add_input(&ch->kernel, LIST_OF(ch->literals), false));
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
  PUSH(ch->context, ch->literals, kernel_negate(*find_selector(ch, selector)));
  add_input_at_hand(ch, id);
}

void checker_retire(checker *ch, int64_t id, uint32_t selector) {
  checker_input_under(ch, id, NULL, 0, selector);
  *find_selector(ch, selector) = LAST(ch->selected);
  ch->selected.size--;
}

void checker_rup(checker *ch, int64_t id, checker_list literals, checker_list hints) {
  const checker_step step = {"clause", id};
  import_hints(ch, step, hints);
  checker_import(ch, &ch->literals, literals);
  const uint32_t clause = begin_clause(ch, step);
  end_clause(ch, step, clause,
             kernel_add_rup(&ch->kernel, LIST_OF(ch->literals), LIST_OF(ch->hints)));
}

void checker_rat(checker *ch, int64_t id, checker_list literals, checker_list hints) {
  const checker_step step = {"clause", id};
  const size_t leading = import_leading_hints(ch, step, hints);
  import_cases(ch, step, hints, leading);
  checker_import(ch, &ch->literals, literals);
  const uint32_t clause = begin_clause(ch, step);
  end_clause(ch, step, clause,
             kernel_add_rat(&ch->kernel, LIST_OF(ch->literals),
                            (kernel_list){ch->hints.at, leading}, ch->cases.at, ch->cases.size));
}

// ---- Removing ----

static uint32_t change_state(checker *ch, checker_step step, kernel_state from, kernel_state to) {
  const uint32_t clause = find_clause(ch, step, step.id);
  checker_require(ch, step, kernel_change_state(&ch->kernel, clause, from, to));
  return clause;
}

void checker_delete(checker *ch, int64_t id) {
  const uint32_t clause =
      change_state(ch, (checker_step){"to delete clause", id}, KERNEL_ACTIVE, KERNEL_DELETED);
  id_index_remove(&ch->ids, &ch->kernel, clause);
  const uint32_t head = ch->kernel.words[clause];
  if (!kernel_stored(head)) ch->garbage += KERNEL_PREFIX + kernel_size(head);
  checker_reclaim(ch);
}

void checker_weaken(checker *ch, int64_t id) {
  (void)change_state(ch, (checker_step){"to weaken clause", id}, KERNEL_ACTIVE, KERNEL_WEAKENED);
}

void checker_restore(checker *ch, int64_t id) {
  (void)change_state(ch, (checker_step){"to restore clause", id}, KERNEL_WEAKENED, KERNEL_ACTIVE);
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
  import_hints(ch, step, hints);
  checker_import_user(ch, &ch->literals, literals, count);
  checker_reserve_trail(ch);
  checker_require(ch, step,
                  kernel_check_implied(&ch->kernel, LIST_OF(ch->assumptions), LIST_OF(ch->literals),
                                       LIST_OF(ch->hints)));
}

void checker_core(checker *ch, const int32_t *core, size_t count, checker_list hints) {
  const checker_step step = {"the core", 0};
  import_hints(ch, step, hints);
  checker_import_user(ch, &ch->literals, core, count);
  EACH(uint32_t, selector, ch->selected) PUSH(ch->context, ch->literals, selector);
  checker_reserve_trail(ch);
  checker_require(ch, step,
                  kernel_check_core(&ch->kernel, LIST_OF(ch->assumptions), LIST_OF(ch->literals),
                                    LIST_OF(ch->hints)));
}

static void check_model_at_hand(checker *ch) {
  const checker_step step = {"the model", 0};
  if (ch->mode != CHECK_INCREMENTAL) checker_refuse(ch, step, "the inputs have not been kept");
  checker_reserve_trail(ch);
  checker_require(ch, step,
                  kernel_check_model(&ch->kernel, LIST_OF(ch->assumptions), LIST_OF(ch->literals)));
}

void checker_model(checker *ch, const int32_t *literals, size_t count) {
  checker_import_user(ch, &ch->literals, literals, count);
  check_model_at_hand(ch);
}

void checker_model_of(checker *ch, bool (*value)(void *data, int32_t variable), void *data) {
  ch->literals.size = 0;
  for (uint32_t variable = 0; variable < ch->names.size; variable++) {
    const int64_t name = ch->names.at[variable];
    const bool is_true = name < CHECKER_FIRST_INVENTED && value(data, (int32_t)name);
    PUSH(ch->context, ch->literals, 2 * variable + !is_true);
  }
  EACH(uint32_t, selector, ch->selected) ch->literals.at[selector / 2] = selector;
  check_model_at_hand(ch);
}
