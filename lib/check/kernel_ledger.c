// All that writes the ledger's entries and weights.
#include "check/kernel_ledger.h"
#include "check/kernel_parts.h"

// The ghost loops of this file are proofs by induction. A compiler sees none of them.

/*@ requires \valid(weights + entry);
    assigns weights[entry];
    ensures weights[entry] == weight;
    ensures total(weights, n) == \old(total(weights, n)) +
      (entry < n && missed(entry) ? weight - \old(weights[entry]) : 0); */
static void write_weight(uint64_t *weights, size_t n, size_t entry, uint64_t weight) {
  (void)n;
  weights[entry] = weight;
  /*@ ghost
    /@ loop invariant i <= n && total(weights, i) == total{Pre}(weights, i) +
         (entry < i && missed(entry) ? weight - \at(weights[entry], Pre) : 0);
       loop assigns i;
       loop variant n - i; @/
    for (size_t i = 0; i < n; i++) {}
  */
}

// ---- Entries ----

size_t ledger_find(const ledger *g, uint32_t literal) {
  if (literal >= g->literal_count) return LEDGER_NO_ENTRY;
  const int64_t entry = g->entry_of[literal];
  if (entry < 0 || entry >= (int64_t)g->count) return LEDGER_NO_ENTRY;
  return g->entries[entry].literal == (int32_t)literal ? (size_t)entry : LEDGER_NO_ENTRY;
}

/*@ requires LEDGER_INTACT(g) && g->count < g->capacity;
    requires well_founded(g->count, literal, begin, end, bound);
    assigns g->count, g->entries[g->count], g->weights[g->count];
    ensures EXTENDED(g) && g->count == \old(g->count) + 1;
    ensures AGREES(g) ==> agrees(\old(g->count), literal, begin, end, bound);
    ensures TOTAL(g) == \old(TOTAL(g)) + (missed(\old(g->count)) ? weight : 0); */
static void append(ledger *g, int32_t literal, size_t begin, size_t end, size_t bound,
                   uint64_t weight) {
  ledger_entry *entry = g->entries + g->count;
  entry->literal = literal;
  entry->begin = (int32_t)begin;
  entry->end = (int32_t)end;
  entry->bound = (int32_t)bound;
  write_weight(g->weights, g->count, g->count, weight);
  g->count++;
}

/*@ requires LEDGER_INTACT(g) && g->count < g->capacity && literal < g->literal_count;
    assigns ENTRIES(g);
    ensures EXTENDED(g) && g->count == \old(g->count) + 1 && TOTAL(g) == \old(TOTAL(g));
    ensures AGREES(g) ==> is_due(MISSES(\old(g->count), g->count), literal, 1); */
static void append_leaf(ledger *g, uint32_t literal) {
  if (ledger_find(g, literal) == LEDGER_NO_ENTRY) g->entry_of[literal] = (int64_t)g->count;
  append(g, (int32_t)literal, g->count, g->count + 1, 1, 0);
}

kernel_verdict ledger_add_count(ledger *g, size_t begin, size_t end, size_t bound) {
  if (g->count == g->capacity) return KERNEL_NO_ROOM;
  if (begin > end || end > g->count || !bound || bound > end - begin) return KERNEL_BAD_ENTRY;
  append(g, LEDGER_UNNAMED, begin, end, bound, 0);
  return KERNEL_ACCEPTED;
}

kernel_verdict ledger_name(ledger *g, size_t entry, uint32_t literal) {
  if (literal >= g->literal_count) return KERNEL_NO_ROOM;
  if (entry >= g->count || g->entries[entry].literal != LEDGER_UNNAMED) return KERNEL_BAD_ENTRY;
  g->entries[entry].literal = (int32_t)literal;
  g->entry_of[literal] = (int64_t)entry;
  return KERNEL_ACCEPTED;
}

// ---- Moving weight ----

/*@ requires \valid(g);
    assigns g->constant;
    ensures \result ==> g->constant == \old(g->constant) + weight; */
static bool raise_constant(ledger *g, uint64_t weight) {
  if (weight > UINT64_MAX - g->constant) return false;
  g->constant += weight;
  return true;
}

/*@ requires LEDGER_INTACT(g);
    assigns g->weights[0 .. g->capacity - 1];
    ensures \result && AGREES(g) ==> is_due(TOTAL(g) - \old(TOTAL(g)), literal, weight); */
static bool deposit(ledger *g, uint32_t literal, uint64_t weight) {
  const size_t entry = ledger_find(g, literal);
  if (entry == LEDGER_NO_ENTRY || weight > UINT64_MAX - g->weights[entry]) return false;
  write_weight(g->weights, g->count, entry, g->weights[entry] + weight);
  return true;
}

// Takes as much of the weight as the literal has, and returns that.
/*@ requires LEDGER_INTACT(g);
    assigns g->weights[0 .. g->capacity - 1];
    ensures \result <= weight;
    ensures AGREES(g) ==> is_due(\old(TOTAL(g)) - TOTAL(g), literal, \result); */
static uint64_t withdraw(ledger *g, uint32_t literal, uint64_t weight) {
  const size_t entry = ledger_find(g, literal);
  if (entry == LEDGER_NO_ENTRY) return 0;
  const uint64_t taken = weight < g->weights[entry] ? weight : g->weights[entry];
  write_weight(g->weights, g->count, entry, g->weights[entry] - taken);
  return taken;
}

// Adds a leaf for each literal, and takes the weight from the literal.
/*@ requires LEDGER_INTACT(g) && readable(list) && list.size <= g->capacity - g->count;
    assigns ENTRIES(g);
    ensures EXTENDED(g);
    ensures \result == KERNEL_ACCEPTED ==> g->count == \old(g->count) + list.size;
    ensures \result == KERNEL_ACCEPTED && AGREES(g) ==> \let m = MISSES(\old(g->count), g->count);
      0 <= m <= list.size && TOTAL(g) == \old(TOTAL(g)) - times(weight, m) &&
      (m == 0 ==> all_given(list.at, list.size)) &&
      (m < list.size <==> any_given(list.at, 0, list.size)); */
static kernel_verdict gather(ledger *g, kernel_literals list, uint64_t weight) {
  /*@ loop invariant i <= list.size && g->count == \at(g->count, Pre) + i && EXTENDED(g);
      loop invariant AGREES(g) ==> 0 <= MISSES(\at(g->count, Pre), g->count) <= i;
      loop invariant AGREES(g) ==>
        TOTAL(g) == \at(TOTAL(g), Pre) - times(weight, MISSES(\at(g->count, Pre), g->count));
      loop invariant AGREES(g) && MISSES(\at(g->count, Pre), g->count) == 0 ==>
        all_given(list.at, i);
      loop invariant AGREES(g) ==>
        (MISSES(\at(g->count, Pre), g->count) < i <==> any_given(list.at, 0, i));
      loop assigns i, ENTRIES(g);
      loop variant list.size - i; */
  for (size_t i = 0; i < list.size; i++) {
    if (list.at[i] >= g->literal_count) return KERNEL_NO_ROOM;
    if (withdraw(g, list.at[i], weight) != weight) return KERNEL_TOO_LIGHT;
    append_leaf(g, list.at[i]);
  }
  return KERNEL_ACCEPTED;
}

// ---- Soft clauses ----

// What the literal and its negation both cost goes to the constant.
/*@ requires LEDGER_INTACT(g) && g->count < g->capacity;
    assigns ENTRIES(g), g->constant;
    ensures EXTENDED(g);
    ensures \result && AGREES(g) ==> is_due(TOTAL(g) - \old(TOTAL(g)), literal, weight); */
static bool add_soft_unit(ledger *g, uint32_t literal, uint64_t weight) {
  if (literal >= g->literal_count) return false;
  append_leaf(g, literal);
  const uint64_t shared = withdraw(g, negate(literal), weight);
  return raise_constant(g, shared) && deposit(g, literal, weight - shared);
}

/*@ ghost
  /@ assigns \nothing;
     ensures \forall integer m; m <= n ==> times(0, m) == 0; @/
  static void zero_times_is_zero(size_t n) {
    /@ loop invariant i <= n && \forall integer m; m <= i ==> times(0, m) == 0;
       loop assigns i;
       loop variant n - i; @/
    for (size_t i = 0; i < n; i++) {}
  }
*/

kernel_verdict ledger_add_soft(ledger *g, kernel_literals clause, uint64_t weight) {
  const size_t begin = g->count;
  if (clause.size >= g->capacity - begin) return KERNEL_NO_ROOM;
  if (clause.size == 0) return raise_constant(g, weight) ? KERNEL_ACCEPTED : KERNEL_NO_ROOM;
  if (clause.size == 1)
    return add_soft_unit(g, clause.at[0], weight) ? KERNEL_ACCEPTED : KERNEL_NO_ROOM;
  const kernel_verdict verdict = gather(g, clause, 0);
  //@ ghost zero_times_is_zero(clause.size);
  if (verdict == KERNEL_ACCEPTED) append(g, LEDGER_UNNAMED, begin, g->count, clause.size, weight);
  return verdict;
}

// ---- Cores ----

// Together, the new counts cost the weight for each miss in the range but the first.
/*@ requires LEDGER_INTACT(g) && begin <= end <= g->count && end - begin <= g->capacity - g->count;
    assigns ENTRIES(g);
    ensures EXTENDED(g);
    ensures AGREES(g) && 1 <= MISSES(begin, end) <= end - begin ==>
      TOTAL(g) == \old(TOTAL(g)) + times(weight, MISSES(begin, end)) - weight; */
static void append_counts(ledger *g, size_t begin, size_t end, uint64_t weight) {
  /*@ loop invariant 1 <= done <= LEDGER_MAX_ENTRIES && EXTENDED(g);
      loop invariant g->count == \at(g->count, Pre) + done - 1;
      loop invariant AGREES(g) && 1 <= MISSES(begin, end) ==> TOTAL(g) == \at(TOTAL(g), Pre) +
        times(weight, done < MISSES(begin, end) ? done : MISSES(begin, end)) - weight;
      loop assigns done, ENTRIES(g);
      loop variant end - begin - done; */
  for (size_t done = 1; done < end - begin; done++)
    append(g, LEDGER_UNNAMED, begin, end, done + 1, weight);
}

kernel_verdict ledger_relax(ledger *g, kernel_literals core, uint64_t weight) {
  const size_t begin = g->count;
  if (core.size > (g->capacity - begin) / 2) return KERNEL_NO_ROOM;
  const kernel_verdict verdict = gather(g, core, weight);
  if (verdict != KERNEL_ACCEPTED) return verdict;
  append_counts(g, begin, g->count, weight);
  return raise_constant(g, weight) ? KERNEL_ACCEPTED : KERNEL_NO_ROOM;
}

uint64_t ledger_lower_bound(const ledger *g) {
  /*@ ghost
    /@ loop invariant i <= g->count && total(g->weights, i) >= 0;
       loop assigns i;
       loop variant g->count - i; @/
    for (size_t i = 0; i < g->count; i++) {}
  */
  return g->constant;
}
