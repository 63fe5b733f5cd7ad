// The false literals of one check, and unit propagation along hints.
#include "check/kernel_parts.h"

bool kernel_in_range(const kernel *k, kernel_literals list) {
  /*@ loop invariant i <= list.size && below(list.at, 0, i, 2 * k->variable_count);
      loop assigns i;
      loop variant list.size - i; */
  for (size_t i = 0; i < list.size; i++)
    if (list.at[i] >= 2 * k->variable_count) return false;
  return true;
}

bool kernel_undefinable(const kernel *k, kernel_literals list) {
  /*@ loop invariant i <= list.size && (SATISFIED(k) ==> unchanged(list.at, i));
      loop assigns i;
      loop variant list.size - i; */
  for (size_t i = 0; i < list.size; i++)
    if (list.at[i] >= 2 * k->variable_count || k->definable[list.at[i] / 2]) return false;
  return true;
}

/*@ requires ALLOCATED(k) && TRAIL_INTACT(k);
    requires literal < 2 * k->variable_count && k->trail_size < k->trail_capacity;
    assigns k->trail_size, k->trail[k->trail_size], k->is_false[literal], trail_place[literal];
    ensures TRAIL_INTACT(k) && k->is_false[literal];
    ensures \old(k->trail_size) <= k->trail_size <= \old(k->trail_size) + 1;
    ensures WITNESS_AGREES(k) <==> \old(WITNESS_AGREES(k)) && !holds(literal);
    ensures GIVEN_AGREES(k) <==> \old(GIVEN_AGREES(k)) && !given(literal); */
static inline void falsify(kernel *k, uint32_t literal) {
  //@ ghost if (!k->is_false[literal]) trail_place[literal] = k->trail_size;
  k->trail[k->trail_size] = (int32_t)literal;
  k->trail_size += !k->is_false[literal];
  k->is_false[literal] = true;
}

void kernel_undo(kernel *k, size_t size) {
  /*@ loop invariant size <= i <= k->trail_size;
      loop invariant all_false(k->trail, i, k->is_false, k->variable_count);
      loop invariant all_listed(k->trail, i, k->is_false, k->variable_count);
      loop assigns i, k->is_false[0 .. 2 * k->variable_count - 1];
      loop variant i; */
  for (size_t i = k->trail_size; i > size; i--) k->is_false[k->trail[i - 1]] = false;
  k->trail_size = size;
}

kernel_verdict kernel_deny(kernel *k, kernel_literals list) {
  if (!kernel_in_range(k, list)) return KERNEL_BAD_LITERAL;
  if (list.size > k->trail_capacity) return KERNEL_NO_ROOM;
  bool clash = false;
  /*@ loop invariant k->trail_size <= i <= list.size && TRAIL_INTACT(k);
      loop invariant WITNESS_AGREES(k) <==> !any_holds(list.at, 0, i);
      loop invariant !any_given(list.at, 0, i) ==> GIVEN_AGREES(k);
      loop invariant clash ==> !WITNESS_AGREES(k) && !GIVEN_AGREES(k);
      loop assigns i, clash, TRAIL(k);
      loop variant list.size - i; */
  for (size_t i = 0; i < list.size; i++) {
    if (k->is_false[negate(list.at[i])]) clash = true;
    falsify(k, list.at[i]);
  }
  return clash ? KERNEL_ACCEPTED : KERNEL_NO_CONFLICT;
}

kernel_verdict kernel_assume(kernel *k, kernel_literals list) {
  if (!kernel_in_range(k, list)) return KERNEL_BAD_LITERAL;
  if (list.size > k->trail_capacity) return KERNEL_NO_ROOM;
  bool clash = false;
  /*@ loop invariant k->trail_size <= i <= list.size && TRAIL_INTACT(k);
      loop invariant only_true(list.at, i, k->is_false, k->variable_count);
      loop invariant \forall integer j; 0 <= j < i ==> k->is_false[negation(list.at[j])];
      loop invariant all_hold(list.at, i) ==> WITNESS_AGREES(k);
      loop invariant all_given(list.at, i) ==> GIVEN_AGREES(k);
      loop invariant clash ==> !WITNESS_AGREES(k);
      loop invariant !clash ==> consistent(list.at, i);
      loop assigns i, clash, TRAIL(k);
      loop variant list.size - i; */
  for (size_t i = 0; i < list.size; i++) {
    if (k->is_false[list.at[i]]) clash = true;
    falsify(k, negate(list.at[i]));
  }
  return clash ? KERNEL_ACCEPTED : KERNEL_NO_CONFLICT;
}

typedef struct {
  size_t count;
  uint32_t last;
} open_literals;

// Counts the literals that are not false, and finds the last of them. Nearly all of the checker's
// time goes here, so the loop has no branch on a value.
/*@ requires ALLOCATED(k) && begin <= end <= k->word_count;
    requires below(k->words, begin, end, 2 * k->variable_count);
    assigns \nothing;
    ensures \result.count > 0 ==> \result.last < 2 * k->variable_count;
    ensures WITNESS_AGREES(k) && any_holds(k->words, begin, end) ==>
      \result.count > 1 || (\result.count == 1 && holds(\result.last)); */
static inline open_literals find_open(const kernel *k, size_t begin, size_t end) {
  size_t false_count = 0;
  uint32_t last = 0;
  /*@ loop invariant begin <= i <= end && false_count <= i - begin;
      loop invariant false_count < i - begin ==> last < 2 * k->variable_count;
      loop invariant \forall integer j; begin <= j < i && !k->is_false[k->words[j]] ==>
        false_count + 1 < i - begin || (false_count + 1 == i - begin && last == k->words[j]);
      loop assigns i, false_count, last;
      loop variant end - i; */
  for (size_t i = begin; i < end; i++) {
    const uint32_t literal = k->words[i];
    false_count += k->is_false[literal];
    last = k->is_false[literal] ? last : literal;
  }
  return (open_literals){end - begin - false_count, last};
}

/*@ requires STORE_INTACT(k) && TRAIL_INTACT(k) && k->trail_size < k->trail_capacity;
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k) && TRAIL_EXTENDED(k) && k->trail_size <= \old(k->trail_size) + 1;
    ensures SATISFIED(k) && \old(WITNESS_AGREES(k)) ==>
      WITNESS_AGREES(k) && \result != KERNEL_ACCEPTED; */
static inline kernel_verdict follow_hint(kernel *k, size_t hint) {
  if (!is_clause(k, hint)) return KERNEL_BAD_REFERENCE;
  const uint32_t head = k->words[hint];
  if (head % 4 != KERNEL_ACTIVE) return blame(k, KERNEL_BAD_STATE, hint);
  //@ assert stored(head);
  const open_literals open = find_open(k, hint + KERNEL_PREFIX, hint + clause_length(head));
  if (!open.count) return KERNEL_ACCEPTED;
  if (open.count > 1) return blame(k, KERNEL_NOT_UNIT, hint);
  falsify(k, negate(open.last));
  return KERNEL_NO_CONFLICT;
}

kernel_verdict kernel_propagate(kernel *k, kernel_hints hints, size_t begin, size_t end) {
  if (begin > end || end > hints.size) return KERNEL_BAD_REFERENCE;
  if (end - begin > k->trail_capacity - k->trail_size) return KERNEL_NO_ROOM;
  kernel_verdict verdict = k->refuted && begin == end ? KERNEL_ACCEPTED : KERNEL_NO_CONFLICT;
  /*@ loop invariant begin <= i <= end && end - i <= k->trail_capacity - k->trail_size;
      loop invariant TRAIL_INTACT(k) && TRAIL_EXTENDED(k);
      loop invariant \at(SATISFIED(k) && WITNESS_AGREES(k), Pre) ==>
        WITNESS_AGREES(k) && verdict != KERNEL_ACCEPTED;
      loop assigns i, verdict, TRAIL(k);
      loop variant end - i; */
  for (size_t i = begin; i < end && verdict == KERNEL_NO_CONFLICT; i++)
    verdict = hints.at[i] < 0 ? KERNEL_BAD_REFERENCE : follow_hint(k, (size_t)hints.at[i]);
  return verdict;
}

// Makes the words false, but for one literal. Returns whether one of them was true.
/*@ requires ALLOCATED(k) && TRAIL_INTACT(k) && begin <= end <= k->word_count;
    requires end - begin <= k->trail_capacity - k->trail_size;
    requires below(k->words, begin, end, 2 * k->variable_count);
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k) && TRAIL_EXTENDED(k);
    ensures \old(WITNESS_AGREES(k)) && !other_holds(k->words, begin, end, except) ==>
      WITNESS_AGREES(k) && !\result; */
static bool deny_others(kernel *k, size_t begin, size_t end, uint32_t except) {
  /*@ loop invariant begin <= i <= end && end - i <= k->trail_capacity - k->trail_size;
      loop invariant TRAIL_INTACT(k) && TRAIL_EXTENDED(k);
      loop invariant \at(WITNESS_AGREES(k) && !other_holds(k->words, begin, end, except), Pre) ==>
        WITNESS_AGREES(k);
      loop assigns i, TRAIL(k);
      loop variant end - i; */
  for (size_t i = begin; i < end; i++) {
    if (k->words[i] == except) continue;
    if (k->is_false[negate(k->words[i])]) return true;
    falsify(k, k->words[i]);
  }
  return false;
}

bool kernel_resolvent_follows(kernel *k, kernel_case c, uint32_t except, kernel_hints hints) {
  const size_t begin = c.clause + KERNEL_PREFIX;
  const size_t end = skip(k, c.clause);
  const size_t size = k->trail_size;
  if (end - begin > k->trail_capacity - size) return false;
  const bool follows = deny_others(k, begin, end, except) ||
                       kernel_propagate(k, hints, c.begin, c.end) == KERNEL_ACCEPTED;
  kernel_undo(k, size);
  return follows;
}
