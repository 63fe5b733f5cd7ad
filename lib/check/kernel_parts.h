// What the files of the kernel share.
#ifndef PAWL_CHECK_KERNEL_PARTS_H
#define PAWL_CHECK_KERNEL_PARTS_H

#include "check/kernel.h"

/*@ requires \valid(k);
    assigns k->culprit;
    ensures \result == verdict; */
static inline kernel_verdict blame(kernel *k, kernel_verdict verdict, size_t culprit) {
  k->culprit = culprit;
  return verdict;
}

/*@ assigns \nothing;
    ensures \result <==> went_through(verdict); */
static inline bool went_through(kernel_verdict verdict) {
  return verdict == KERNEL_ACCEPTED || verdict == KERNEL_NO_CONFLICT;
}

/*@ requires literal < 2 * KERNEL_MAX_VARIABLES;
    assigns \nothing;
    ensures \result == negation(literal) && negation(\result) == literal;
    ensures variable_of(\result) == variable_of(literal);
    ensures holds(\result) <==> !holds(literal);
    ensures given(\result) <==> !given(literal); */
static inline uint32_t negate(uint32_t literal) { return literal + 1 - 2 * (literal % 2); }

/*@ requires ALLOCATED(k);
    assigns \nothing;
    ensures \result <==> HAS_CLAUSE(k, clause); */
static inline bool is_clause(const kernel *k, size_t clause) {
  return clause < k->word_count && k->words[clause] >= KERNEL_HEAD;
}

/*@ requires head >= KERNEL_HEAD;
    assigns \nothing;
    ensures \result == length_of(head) && KERNEL_PREFIX <= \result <= KERNEL_HEAD; */
static inline size_t clause_length(uint32_t head) {
  return KERNEL_PREFIX + (head - KERNEL_HEAD) / 8;
}

/*@ assigns \nothing;
    ensures \result <==> word >= KERNEL_HEAD && stored(word); */
static inline bool starts_stored(uint32_t word) {
  return word >= KERNEL_HEAD && word % 8 != KERNEL_DELETED;
}

/*@ assigns \nothing;
    ensures \result <==> kept(head); */
static inline bool is_kept(uint32_t head) { return head % 8 >= 4; }

// Where the next clause starts. A walk that starts at a clause meets no other kind of word, but the
// proof is simpler if it need not show that.
/*@ requires ALLOCATED(k) && at < k->word_count;
    requires laid_out(k->words, at, k->word_count, k->variable_count) ||
      laid_out(k->words, 0, k->word_count, k->variable_count);
    assigns \nothing;
    ensures at < \result <= k->word_count && below(k->words, at + 1, \result, KERNEL_HEAD);
    ensures k->words[at] >= KERNEL_HEAD ==> one_clause(k->words, at, \result, k->variable_count); */
static inline size_t skip(const kernel *k, size_t at) {
  return at + (k->words[at] >= KERNEL_HEAD ? clause_length(k->words[at]) : 1);
}

/*@ requires ALLOCATED(k) && end <= k->word_count;
    requires below(k->words, begin, end, 2 * k->variable_count);
    assigns \nothing;
    ensures \result && GIVEN_AGREES(k) ==> any_given(k->words, begin, end); */
static inline bool any_true(const kernel *k, size_t begin, size_t end) {
  /*@ loop invariant begin <= i;
      loop assigns i;
      loop variant end - i; */
  for (size_t i = begin; i < end; i++)
    if (k->is_false[negate(k->words[i])]) return true;
  return false;
}

// ---- kernel_store.c ----

// Stores the trail as an active clause, whose reference is the word_count before the call.
/*@ requires STORE_INTACT(k) && TRAIL_INTACT(k);
    assigns k->words[k->word_count .. k->word_capacity - 1], k->word_count, k->refuted;
    ensures STORE_INTACT(k) && (\old(VIOLATED(k)) ==> VIOLATED(k));
    ensures \old(SATISFIED(k)) && (!\result || !WITNESS_AGREES(k)) ==> SATISFIED(k);
    ensures \result && keep && GIVEN_AGREES(k) ==> VIOLATED(k); */
bool kernel_store_trail(kernel *k, bool keep);

// Sets the link or a half of the id, if the clause and the value are in range.
/*@ requires INTACT(k) && 0 < index < KERNEL_PREFIX;
    assigns k->words[0 .. k->word_count - 1];
    ensures PRESERVED(k); */
void kernel_set_label(kernel *k, size_t clause, size_t index, uint32_t value);

/*@ requires INTACT(k) && HAS_CLAUSE(k, clause) && k->words[clause] % 4 != KERNEL_DELETED;
    requires state <= KERNEL_ACTIVE;
    assigns k->words[clause];
    ensures PRESERVED(k) && HAS_CLAUSE(k, clause); */
void kernel_set_state(kernel *k, size_t clause, kernel_state state);

// ---- kernel_steps.c ----

// Stores the clause as active, under an id that kernel_check_id has accepted.
/*@ requires INTACT(k) && readable(clause) && 1 <= id <= KERNEL_MAX_ID;
    assigns TRAIL(k), CLAUSES(k);
    ensures INTACT(k) && (\old(VIOLATED(k)) ==> VIOLATED(k));
    ensures \old(SATISFIED(k)) && \result != KERNEL_ACCEPTED ==> SATISFIED(k);
    ensures \old(SATISFIED(k) && any_holds(clause.at, 0, clause.size)) ==> SATISFIED(k);
    ensures \result == KERNEL_ACCEPTED && keep && !\old(any_given(clause.at, 0, clause.size)) ==>
      VIOLATED(k); */
kernel_verdict kernel_store(kernel *k, int64_t id, kernel_literals clause, bool keep);

// ---- kernel_index.c ----

// Whether a new clause may have the id.
/*@ requires STORE_INTACT(k);
    assigns \nothing;
    ensures \result == KERNEL_ACCEPTED ==> 1 <= id <= KERNEL_MAX_ID; */
kernel_verdict kernel_check_id(const kernel *k, int64_t id);

/*@ requires INTACT(k) && 1 <= id <= KERNEL_MAX_ID && clause <= KERNEL_MAX_WORDS;
    assigns LINKS(k), k->clause_count;
    ensures PRESERVED(k); */
void kernel_enter_id(kernel *k, size_t clause, int64_t id);

// ---- kernel_trail.c ----

/*@ requires ALLOCATED(k) && readable(list);
    assigns \nothing;
    ensures \result <==> below(list.at, 0, list.size, 2 * k->variable_count); */
bool kernel_in_range(const kernel *k, kernel_literals list);

// Whether the literals are in range and not definable, so that no RAT step changes their values.
/*@ requires ALLOCATED(k) && readable(list);
    assigns \nothing;
    ensures \result && SATISFIED(k) ==> unchanged(list.at, list.size); */
bool kernel_undefinable(const kernel *k, kernel_literals list);

/*@ requires ALLOCATED(k) && TRAIL_INTACT(k) && size <= k->trail_size;
    assigns k->trail_size, k->is_false[0 .. 2 * k->variable_count - 1];
    ensures TRAIL_INTACT(k) && k->trail_size == size;
    ensures size == 0 ==> IDLE(k); */
void kernel_undo(kernel *k, size_t size);

// Makes the literals false. ACCEPTED means that two of them clash, and NO_CONFLICT that none do.
/*@ requires ALLOCATED(k) && IDLE(k) && readable(list);
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k);
    ensures went_through(\result) ==> below(list.at, 0, list.size, 2 * k->variable_count);
    ensures went_through(\result) ==> (WITNESS_AGREES(k) <==> !any_holds(list.at, 0, list.size));
    ensures went_through(\result) && !any_given(list.at, 0, list.size) ==> GIVEN_AGREES(k);
    ensures \result == KERNEL_ACCEPTED ==> !WITNESS_AGREES(k) && !GIVEN_AGREES(k); */
kernel_verdict kernel_deny(kernel *k, kernel_literals list);

// The same, but makes them true.
/*@ requires ALLOCATED(k) && IDLE(k) && readable(list);
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k);
    ensures went_through(\result) ==> only_true(list.at, list.size, k->is_false, k->variable_count);
    ensures went_through(\result) && all_hold(list.at, list.size) ==> WITNESS_AGREES(k);
    ensures went_through(\result) && all_given(list.at, list.size) ==> GIVEN_AGREES(k);
    ensures \result == KERNEL_ACCEPTED ==> !WITNESS_AGREES(k);
    ensures \result == KERNEL_NO_CONFLICT ==> consistent(list.at, list.size); */
kernel_verdict kernel_assume(kernel *k, kernel_literals list);

// Follows the hints from `begin` to before `end`. ACCEPTED means that one of them is false.
/*@ requires STORE_INTACT(k) && TRAIL_INTACT(k) && readable(hints);
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k) && TRAIL_EXTENDED(k);
    ensures SATISFIED(k) && \old(WITNESS_AGREES(k)) ==>
      WITNESS_AGREES(k) && \result != KERNEL_ACCEPTED; */
kernel_verdict kernel_propagate(kernel *k, kernel_hints hints, size_t begin, size_t end);

// Makes the clause of the case false but for one literal, follows its hints, and takes that back.
/*@ requires STORE_INTACT(k) && TRAIL_INTACT(k) && HAS_CLAUSE(k, c.clause) && readable(hints);
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k);
    ensures \old(WITNESS_AGREES(k)) ==> WITNESS_AGREES(k);
    ensures \result && SATISFIED(k) && \old(WITNESS_AGREES(k)) ==>
      other_holds(k->words, c.clause + KERNEL_PREFIX, END_OF(k->words, c.clause), except); */
bool kernel_resolvent_follows(kernel *k, kernel_case c, uint32_t except, kernel_hints hints);

#endif
