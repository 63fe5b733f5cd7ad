// Linear probing; removal shifts entries back, so there are no tombstones.
#include "base/table.h"
#include "base/random.h"

static size_t home(const table *t, uint64_t key) { return hash64(key) & (t->capacity - 1); }
static size_t after(const table *t, size_t i) { return (i + 1) & (t->capacity - 1); }

table_slot *table_find(const table *t, uint64_t key) {
  if (!t->size) return NULL;
  for (size_t i = home(t, key); t->slots[i].key; i = after(t, i))
    if (t->slots[i].key == key) return t->slots + i;
  return NULL;
}

static void place(table *t, table_slot entry) {
  size_t i = home(t, entry.key);
  while (t->slots[i].key) i = after(t, i);
  t->slots[i] = entry;
  t->size++;
}

static bool is_full(const table *t, size_t size) { return 3 * size >= 2 * t->capacity; }

static void grow(context *c, table *t, size_t size) {
  table larger = {.capacity = MAX(t->capacity, 16)};
  while (is_full(&larger, size)) larger.capacity *= 2;
  larger.slots = allocate_zeroed(c, larger.capacity, sizeof(table_slot));
  for (size_t i = 0; i < t->capacity; i++) {
    if (t->slots[i].key) place(&larger, t->slots[i]);
    pulse(c, i);
  }
  deallocate(c, t->slots);
  *t = larger;
}

void table_insert(context *c, table *t, uint64_t key, uint64_t value) {
  if (is_full(t, t->size)) grow(c, t, t->size);
  place(t, (table_slot){key, value});
}

void table_insert_all(context *c, table *t, const table_slot *entries, size_t count) {
  enum { AHEAD = 16 };
  if (count && is_full(t, t->size + count)) grow(c, t, t->size + count);
  for (size_t i = 0; i < count; i++) {
    if (i + AHEAD < count) __builtin_prefetch(t->slots + home(t, entries[i + AHEAD].key), 1);
    place(t, entries[i]);
    pulse(c, i);
  }
}

void table_remove(table *t, table_slot *slot) {
  const size_t mask = t->capacity - 1;
  size_t hole = (size_t)(slot - t->slots);
  for (size_t i = after(t, hole); t->slots[i].key; i = after(t, i)) {
    if (((i - home(t, t->slots[i].key)) & mask) < ((i - hole) & mask)) continue;
    t->slots[hole] = t->slots[i];
    hole = i;
  }
  t->slots[hole].key = 0;
  t->size--;
}

void table_release(context *c, table *t) {
  deallocate(c, t->slots);
  *t = (table){0};
}
