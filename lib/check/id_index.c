#include "check/id_index.h"

enum { LINK, ID_LOW, ID_HIGH };

// A small index stays in the cache even if it is mostly empty, and then has almost no collisions.
enum { LEAST_BITS = 6, ROOMY_BITS = 18, ROOMY_LOAD = 8, TIGHT_LOAD = 2 };

static uint32_t label(const kernel *k, size_t clause, size_t index) {
  return k->words[clause + 1 + index];
}

int64_t id_of_clause(const kernel *k, size_t clause) {
  return (int64_t)((uint64_t)label(k, clause, ID_HIGH) * KERNEL_HEAD + label(k, clause, ID_LOW));
}

// The high bits shift the bucket, so that ids with a common stride spread out too.
static size_t bucket_of(unsigned bits, int64_t id) {
  const uint64_t shift = (((uint64_t)id >> bits) * 0x9e3779b97f4a7c15U) >> 32;
  return ((uint64_t)id + shift) & (((size_t)1 << bits) - 1);
}

static uint32_t follow_links(const kernel *k, uint32_t clause, int64_t id) {
  while (clause != NO_REFERENCE && UNLIKELY(id_of_clause(k, clause) != id))
    clause = label(k, clause, LINK);
  return clause;
}

uint32_t id_index_find(const id_index *x, const kernel *k, int64_t id) {
  return x->size ? follow_links(k, x->buckets[bucket_of(x->bits, id)], id) : NO_REFERENCE;
}

size_t id_index_find_all(const id_index *x, const kernel *k, const int64_t *ids, size_t count,
                         uint32_t *clauses) {
  if (!x->size) return 0;
  const unsigned bits = x->bits;
  for (size_t i = 0; i < count; i++) {
    const uint32_t first = x->buckets[bucket_of(bits, ids[i])];
    if (first == NO_REFERENCE) count = i;
    else __builtin_prefetch(k->words + first + KERNEL_LABELS);
    clauses[i] = first;
  }
  for (size_t i = 0; i < count; i++) {
    clauses[i] = follow_links(k, clauses[i], ids[i]);
    if (clauses[i] == NO_REFERENCE) return i;
  }
  return count;
}

static void link_clause(id_index *x, kernel *k, uint32_t clause) {
  uint32_t *bucket = x->buckets + bucket_of(x->bits, id_of_clause(k, clause));
  (void)kernel_set_label(k, clause, LINK, *bucket);
  *bucket = clause;
}

static size_t capacity(unsigned bits) {
  return ((size_t)1 << bits) / (bits < ROOMY_BITS ? ROOMY_LOAD : TIGHT_LOAD);
}

void id_index_rebuild(context *c, id_index *x, kernel *k) {
  unsigned bits = LEAST_BITS;
  while (capacity(bits) < x->size) bits++;
  if (bits + 1 == x->bits) bits++; // It would soon have to grow again.
  const size_t bucket_count = (size_t)1 << bits;
  RESIZE(c, x->buckets, bucket_count);
  x->bits = bits;
  for (size_t i = 0; i < bucket_count; i++) x->buckets[i] = NO_REFERENCE;
  for (size_t at = 0; at < k->word_count; at += KERNEL_PREFIX + kernel_size(k->words[at]))
    if (kernel_state_of(k->words[at]) != KERNEL_DELETED) link_clause(x, k, (uint32_t)at);
}

void id_index_insert(context *c, id_index *x, kernel *k, int64_t id, uint32_t clause) {
  (void)kernel_set_label(k, clause, ID_LOW, (uint32_t)((uint64_t)id % KERNEL_HEAD));
  (void)kernel_set_label(k, clause, ID_HIGH, (uint32_t)((uint64_t)id / KERNEL_HEAD));
  if (++x->size > capacity(x->bits)) id_index_rebuild(c, x, k);
  else link_clause(x, k, clause);
}

void id_index_remove(id_index *x, kernel *k, uint32_t clause) {
  uint32_t *bucket = x->buckets + bucket_of(x->bits, id_of_clause(k, clause));
  const uint32_t rest = label(k, clause, LINK);
  x->size--;
  if (*bucket == clause) {
    *bucket = rest;
    return;
  }
  uint32_t before = *bucket;
  while (label(k, before, LINK) != clause) before = label(k, before, LINK);
  (void)kernel_set_label(k, before, LINK, rest);
}
