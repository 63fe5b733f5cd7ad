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

static void grow(context *c, table *t) {
  table larger = {.capacity = t->capacity ? 2 * t->capacity : 16};
  larger.slots = allocate_zeroed(c, larger.capacity, sizeof(table_slot));
  for (size_t i = 0; i < t->capacity; i++) {
    if (t->slots[i].key) place(&larger, t->slots[i]);
    pulse(c, i);
  }
  deallocate(c, t->slots);
  *t = larger;
}

void table_insert(context *c, table *t, uint64_t key, uint64_t value) {
  if (3 * t->size >= 2 * t->capacity) grow(c, t);
  place(t, (table_slot){key, value});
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
