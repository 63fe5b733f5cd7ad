// Gives the kernels their arrays, and their numbers for the variables. This is trusted.
#include "check/state.h"

// ---- Variables ----

static void add_variable_to(checker *ch, kernel *k, int64_t name, bool definable) {
  if (k->variable_count == k->variable_capacity) {
    const size_t capacity = k->variable_capacity + k->variable_capacity / 2 + 8;
    RESIZE(ch->context, k->is_false, 2 * capacity);
    RESIZE(ch->context, k->definable, capacity);
    RESIZE(ch->context, k->birth, capacity);
    k->variable_capacity = capacity;
  }
  checker_require(ch, k, (checker_step){"variable", name}, kernel_add_variable(k, definable));
}

// Returns the kernel's variable plus 1.
static uint32_t add_variable(checker *ch, uint64_t name, variable_kind kind, uint64_t key) {
  if (!name || name > INT64_MAX)
    checker_refuse(ch, (checker_step){"a literal", 0}, "it is out of range");
  const bool refuting = ch->mode == CHECK_REFUTATION;
  add_variable_to(ch, &ch->kernel, (int64_t)name, refuting || kind == INVENTED_VARIABLE);
  if (!refuting) add_variable_to(ch, &ch->inputs, (int64_t)name, false);
  PUSH(ch->context, ch->names, (int64_t)name);
  for (int sign = 0; sign < 2; sign++) PUSH(ch->context, ch->notes, (literal_notes){0});
  variable_map_put(ch->context, ch->numbers + kind, key, (uint32_t)ch->names.size);
  return (uint32_t)ch->names.size;
}

// Each kind of variable has a map of its own, whose keys count from 1 and so are dense.
static inline uint32_t import_literal(checker *ch, int64_t literal) {
  static const uint64_t first_name[] = {1, CHECKER_FIRST_INVENTED, CHECKER_FIRST_AUXILIARY,
                                        CHECKER_FIRST_SELECTOR};
  const uint64_t name = literal < 0 ? -(uint64_t)literal : (uint64_t)literal;
  const variable_kind kind = (name >= CHECKER_FIRST_INVENTED) + (name >= CHECKER_FIRST_AUXILIARY) +
                             (name >= CHECKER_FIRST_SELECTOR);
  const uint64_t key = name - first_name[kind] + 1;
  uint32_t number = variable_map_get(ch->numbers + kind, key);
  if (UNLIKELY(!number)) number = add_variable(ch, name, kind, key);
  return 2 * (number - 1) + (literal < 0);
}

uint32_t checker_literal(checker *ch, int64_t literal) { return import_literal(ch, literal); }

void checker_import(checker *ch, u32_vector *to, checker_list literals) {
  RESERVE(ch->context, *to, literals.size);
  for (size_t i = 0; i < literals.size; i++) to->at[i] = import_literal(ch, literals.at[i]);
  to->size = literals.size;
}

void checker_import_user(checker *ch, u32_vector *to, const int32_t *literals, size_t count) {
  RESERVE(ch->context, *to, count);
  for (size_t i = 0; i < count; i++) to->at[i] = import_literal(ch, literals[i]);
  to->size = count;
}

// ---- Arrays ----

void checker_resize_trail(checker *ch, kernel *k, size_t capacity) {
  RESIZE(ch->context, k->trail, capacity);
  k->trail_capacity = capacity;
}

void checker_resize_words(checker *ch, kernel *k, size_t capacity) {
  capacity = MIN(MAX(capacity, k->word_count), KERNEL_MAX_WORDS);
  RESIZE(ch->context, k->words, capacity);
  k->word_capacity = capacity;
}

void checker_resize_index(checker *ch, size_t count) {
  RESIZE(ch->context, ch->kernel.buckets, count);
  ch->kernel.bucket_count = count;
  kernel_rebuild_index(&ch->kernel);
}

// ---- Copying ----

static void copy_kernel(context *c, kernel *k) {
  DUPLICATE(c, k->words);
  DUPLICATE(c, k->trail);
  DUPLICATE(c, k->is_false);
  DUPLICATE(c, k->definable);
  DUPLICATE(c, k->birth);
  DUPLICATE(c, k->buckets);
}

checker *checker_copy(context *c, const checker *ch) {
  checker *copy = duplicate(c, ch);
  copy->context = c;
  copy_kernel(c, &copy->kernel);
  copy_kernel(c, &copy->inputs);
  for (int kind = 0; kind < VARIABLE_KINDS; kind++) {
    DUPLICATE(c, copy->numbers[kind].dense);
    DUPLICATE(c, copy->numbers[kind].sparse.slots);
  }
  DUPLICATE(c, copy->names.at);
  DUPLICATE(c, copy->notes.at);
  DUPLICATE(c, copy->assumptions.at);
  DUPLICATE(c, copy->asked.at);
  DUPLICATE(c, copy->fixed.at);
  DUPLICATE(c, copy->required.at);
  DUPLICATE(c, copy->premises.at);
  DUPLICATE(c, copy->literals.at);
  DUPLICATE(c, copy->hints.at);
  DUPLICATE(c, copy->cases.at);
  checker_copy_claim(c, &copy->claim);
  return copy;
}
