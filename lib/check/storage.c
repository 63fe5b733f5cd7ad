// Gives the kernel its arrays, and its numbers for the variables.
#include "check/state.h"

enum { SPARE_WORDS = 1 << 12 };

static void grow_variables(checker *ch) {
  kernel *k = &ch->kernel;
  const size_t capacity = k->variable_capacity + k->variable_capacity / 2 + 8;
  RESIZE(ch->context, k->is_false, 2 * capacity);
  RESIZE(ch->context, k->definable, capacity);
  RESIZE(ch->context, k->birth, capacity);
  k->variable_capacity = capacity;
}

// Returns the kernel's variable plus 1.
static uint32_t add_variable(checker *ch, uint64_t name) {
  if (!name || name > INT64_MAX)
    checker_refuse(ch, (checker_step){"a literal", 0}, "it is out of range");
  kernel *k = &ch->kernel;
  const bool invented = name >= CHECKER_FIRST_INVENTED;
  if (k->variable_count == k->variable_capacity) grow_variables(ch);
  const bool definable =
      (invented && name < CHECKER_FIRST_SELECTOR) || ch->mode == CHECK_REFUTATION;
  checker_require(ch, (checker_step){"variable", (int64_t)name}, kernel_add_variable(k, definable));
  PUSH(ch->context, ch->names, (int64_t)name);
  const uint32_t number = (uint32_t)k->variable_count;
  if (invented)
    variable_map_put(ch->context, &ch->invented, name - CHECKER_FIRST_INVENTED + 1, number);
  else variable_map_put(ch->context, &ch->users, name, number);
  return number;
}

static inline uint32_t import_literal(checker *ch, int64_t literal) {
  const uint64_t name = literal < 0 ? -(uint64_t)literal : (uint64_t)literal;
  uint32_t number = name < CHECKER_FIRST_INVENTED
                        ? variable_map_get(&ch->users, name)
                        : variable_map_get(&ch->invented, name - CHECKER_FIRST_INVENTED + 1);
  if (UNLIKELY(!number)) number = add_variable(ch, name);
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

void checker_reserve_trail(checker *ch) {
  kernel *k = &ch->kernel;
  const size_t needed = ch->assumptions.size + ch->literals.size + ch->hints.size + ch->longest;
  if (needed > k->trail_capacity)
    k->trail = vector_grow(ch->context, k->trail, &k->trail_capacity, needed, sizeof *k->trail);
}

static void resize_words(checker *ch, size_t needed) {
  const size_t capacity = MIN(needed + needed / 2, KERNEL_MAX_WORDS);
  RESIZE(ch->context, ch->kernel.words, capacity);
  ch->kernel.word_capacity = capacity;
}

static void resize_index(checker *ch) {
  const size_t count = kernel_buckets_wanted(&ch->kernel);
  RESIZE(ch->context, ch->kernel.buckets, count);
  ch->kernel.bucket_count = count;
  kernel_rebuild_index(&ch->kernel);
}

void checker_reserve_clause(checker *ch) {
  const size_t needed = ch->kernel.word_count + KERNEL_PREFIX + ch->literals.size;
  if (needed > ch->kernel.word_capacity) resize_words(ch, needed);
  if (ch->kernel.clause_count >= ch->kernel.clause_limit) resize_index(ch);
  ch->longest = MAX(ch->longest, ch->literals.size);
  checker_reserve_trail(ch);
}

checker *checker_copy(context *c, const checker *ch) {
  checker *copy = duplicate(c, ch);
  copy->context = c;
  DUPLICATE(c, copy->kernel.words), DUPLICATE(c, copy->kernel.trail);
  DUPLICATE(c, copy->kernel.is_false), DUPLICATE(c, copy->kernel.definable);
  DUPLICATE(c, copy->kernel.birth), DUPLICATE(c, copy->kernel.buckets);
  DUPLICATE(c, copy->users.dense), DUPLICATE(c, copy->users.sparse.slots);
  DUPLICATE(c, copy->invented.dense), DUPLICATE(c, copy->invented.sparse.slots);
  DUPLICATE(c, copy->assumptions.at), DUPLICATE(c, copy->selected.at);
  DUPLICATE(c, copy->retired.at), DUPLICATE(c, copy->names.at);
  DUPLICATE(c, copy->literals.at), DUPLICATE(c, copy->hints.at), DUPLICATE(c, copy->cases.at);
  return copy;
}

void checker_reclaim(checker *ch) {
  kernel *k = &ch->kernel;
  if (!kernel_compact(k)) return;
  if (k->word_count < k->word_capacity / 4) resize_words(ch, k->word_count + SPARE_WORDS);
  resize_index(ch);
}
