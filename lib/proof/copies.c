#include "proof/copies.h"
#include "base/sort.h"

enum { SHORT_CLAUSE = 16 };

static bool has_equal_pair(const int32_t *lits, size_t size) {
  for (size_t i = 1; i < size; i++)
    for (size_t j = 0; j < i; j++)
      if (lits[i] == lits[j]) return true;
  return false;
}

// Leaves each literal once in the vector, as a key.
static void collect_distinct(context *c, u64_vector *words, const int32_t *lits, size_t size) {
  RESERVE(c, *words, size);
  for (size_t i = 0; i < size; i++) words->at[i] = keyed((uint32_t)lits[i], 0);
  words->size = size;
  sort_by_key(c, words);
  words->size = 1;
  for (size_t i = 1; i < size; i++)
    if (words->at[i] != LAST(*words)) words->at[words->size++] = words->at[i];
}

void copies_note_input(context *c, clause_copies *copies, clause_id id, const int32_t *lits,
                       size_t size) {
  copies->inputs = id;
  if (size <= SHORT_CLAUSE && !has_equal_pair(lits, size)) return;
  collect_distinct(c, &copies->sorted, lits, size);
  if (copies->sorted.size == size) return;
  table_insert(c, &copies->ranks, (uint64_t)id, copies->ranks.size + 1);
  PUSH(c, copies->steps, id);
  PUSH(c, copies->steps, (int64_t)copies->sorted.size);
  EACH(uint64_t, word, copies->sorted) PUSH(c, copies->steps, (int32_t)key_of(word));
}

clause_id copies_renumber(const clause_copies *copies, clause_id id) {
  if (id < 0) return -copies_renumber(copies, -id);
  if (id > copies->inputs) return id + (clause_id)copies->ranks.size;
  const table_slot *slot = table_find(&copies->ranks, (uint64_t)id);
  return slot ? copies->inputs + (clause_id)slot->value : id;
}
