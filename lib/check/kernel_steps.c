// The steps that add a clause: inputs, and the RUP and RAT steps of LRAT.
#include "check/kernel_parts.h"

// The trail drops repeated literals. A tautology asks nothing of a model, so it is never kept.
kernel_verdict kernel_store(kernel *k, int64_t id, kernel_literals clause, bool keep) {
  const size_t reference = k->word_count;
  const kernel_verdict verdict = kernel_deny(k, clause);
  const bool stored =
      went_through(verdict) && kernel_store_trail(k, keep && verdict == KERNEL_NO_CONFLICT);
  kernel_undo(k, 0);
  if (!stored) return went_through(verdict) ? KERNEL_NO_ROOM : verdict;
  kernel_enter_id(k, reference, id);
  return KERNEL_ACCEPTED;
}

kernel_verdict kernel_add_input(kernel *k, int64_t id, kernel_literals clause, bool keep) {
  const kernel_verdict verdict = kernel_check_id(k, id);
  if (verdict != KERNEL_ACCEPTED) return verdict;
  if (keep || k->defined ? !kernel_undefinable(k, clause) : !kernel_in_range(k, clause))
    return KERNEL_BAD_LITERAL;
  //@ assert SATISFIED(k) ==> unchanged(clause.at, clause.size);
  return kernel_store(k, id, clause, keep);
}

// Makes the clause false and follows the first hints.
/*@ requires INTACT(k) && readable(clause) && readable(hints);
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k);
    ensures went_through(\result) ==> below(clause.at, 0, clause.size, 2 * k->variable_count);
    ensures went_through(\result) && SATISFIED(k) && !any_holds(clause.at, 0, clause.size) ==>
      \result == KERNEL_NO_CONFLICT && WITNESS_AGREES(k); */
static kernel_verdict refute(kernel *k, kernel_literals clause, kernel_hints hints, size_t count) {
  const kernel_verdict verdict = kernel_deny(k, clause);
  return verdict == KERNEL_NO_CONFLICT ? kernel_propagate(k, hints, 0, count) : verdict;
}

kernel_verdict kernel_add_rup(kernel *k, int64_t id, kernel_literals clause, kernel_hints hints) {
  kernel_verdict verdict = kernel_check_id(k, id);
  if (verdict != KERNEL_ACCEPTED) return verdict;
  verdict = refute(k, clause, hints, hints.size);
  kernel_undo(k, 0);
  return verdict == KERNEL_ACCEPTED ? kernel_store(k, id, clause, false) : verdict;
}

// ---- RAT ----

/*@ requires STORE_INTACT(k) && HAS_CLAUSE(k, clause);
    assigns \nothing;
    ensures !\result && SATISFIED(k) && stored(k->words[clause]) ==>
      other_holds(k->words, clause + KERNEL_PREFIX, END_OF(k->words, clause), literal); */
static bool contains(const kernel *k, size_t clause, uint32_t literal) {
  const size_t end = skip(k, clause);
  /*@ loop invariant clause + KERNEL_PREFIX <= i <= end;
      loop invariant \forall integer j; clause + KERNEL_PREFIX <= j < i ==> k->words[j] != literal;
      loop assigns i;
      loop variant end - i; */
  for (size_t i = clause + KERNEL_PREFIX; i < end; i++)
    if (k->words[i] == literal) return true;
  return false;
}

// The first case from `next` on that is not for an earlier clause.
/*@ requires readable(cases);
    assigns \nothing; */
static size_t seek_case(kernel_cases cases, size_t next, size_t clause) {
  /*@ loop assigns next;
      loop variant cases.size - next; */
  while (next < cases.size && cases.at[next].clause < clause) next++;
  return next;
}

/*@ requires readable(cases);
    assigns \nothing;
    ensures \result.clause == clause; */
static kernel_case case_at(kernel_cases cases, size_t next, size_t clause) {
  if (next < cases.size && cases.at[next].clause == clause) return cases.at[next];
  return (kernel_case){clause, 0, 0};
}

// If the witness falsifies the new clause, these resolvents show that no stored clause needs the
// opposite of the pivot. Weakened and kept clauses count too, since they still bind. The search
// starts at the variable's birth, so it is short for one that is new.
/*@ requires STORE_INTACT(k) && TRAIL_INTACT(k) && opposite < 2 * k->variable_count;
    requires readable(hints) && readable(cases);
    assigns TRAIL(k);
    ensures TRAIL_INTACT(k);
    ensures \result == KERNEL_ACCEPTED ==> k->definable[variable_of(opposite)] != 0;
    ensures \result == KERNEL_ACCEPTED && \old(SATISFIED(k) && WITNESS_AGREES(k)) ==>
      stored_hold_without(k->words, k->word_count, opposite); */
static kernel_verdict check_resolvents(kernel *k, uint32_t opposite, kernel_hints hints,
                                       kernel_cases cases) {
  if (!k->definable[opposite / 2]) return KERNEL_BAD_PIVOT;
  size_t next = 0;
  /*@ loop invariant at <= k->word_count && TRAIL_INTACT(k);
      loop invariant \at(SATISFIED(k) && WITNESS_AGREES(k), Pre) ==>
        WITNESS_AGREES(k) && stored_hold_without(k->words, at, opposite);
      loop assigns at, next, TRAIL(k);
      loop variant k->word_count - at; */
  for (size_t at = (size_t)k->birth[opposite / 2]; at < k->word_count; at = skip(k, at)) {
    if (!starts_stored(k->words[at]) || !contains(k, at, opposite)) continue;
    next = seek_case(cases, next, at);
    if (!kernel_resolvent_follows(k, case_at(cases, next, at), opposite, hints))
      return blame(k, KERNEL_BAD_RESOLVENT, at);
  }
  return KERNEL_ACCEPTED;
}

// For the proof alone: makes the pivot true in the witness, unless that satisfies the clause.
/*@ ghost
  /@ requires ALLOCATED(k) && readable(clause) && clause.size > 0;
     requires below(clause.at, 0, clause.size, 2 * k->variable_count);
     requires k->definable[variable_of(clause.at[0])] != 0;
     requires SATISFIED(k) && !any_holds(clause.at, 0, clause.size) ==>
       stored_hold_without(k->words, k->word_count, negation(clause.at[0]));
     assigns witness[..];
     ensures any_holds(clause.at, 0, clause.size);
     ensures \old(SATISFIED(k)) ==> stored_hold(k->words, 0, k->word_count) &&
       witness_is_given(k->definable, k->variable_count, 1); @/
  static void mend_witness(const kernel *k, kernel_literals clause) {
    /@ loop invariant i <= clause.size && !any_holds(clause.at, 0, i);
       loop assigns i;
       loop variant clause.size - i; @/
    for (size_t i = 0; i < clause.size; i++)
      if (witness[clause.at[i] / 2] == (clause.at[i] % 2 == 0)) return;
    witness[clause.at[0] / 2] = clause.at[0] % 2 == 0;
    /@ assert holds(clause.at[0]); @/
    /@ assert \forall integer l;
         0 <= l && l != negation(clause.at[0]) && holds{Pre}(l) ==> holds(l); @/
  }
*/

// Prepares for storing a clause that `refute` has made false without a conflict.
/*@ requires STORE_INTACT(k) && TRAIL_INTACT(k) && readable(clause) && clause.size > 0;
    requires readable(hints) && readable(cases);
    requires below(clause.at, 0, clause.size, 2 * k->variable_count);
    requires SATISFIED(k) && !any_holds(clause.at, 0, clause.size) ==> WITNESS_AGREES(k);
    assigns TRAIL(k), k->defined, witness[..];
    ensures TRAIL_INTACT(k) && (\old(SATISFIED(k)) ==> SATISFIED(k));
    ensures \result == KERNEL_ACCEPTED ==> any_holds(clause.at, 0, clause.size); */
static kernel_verdict define(kernel *k, kernel_literals clause, kernel_hints hints,
                             kernel_cases cases) {
  const kernel_verdict verdict = check_resolvents(k, negate(clause.at[0]), hints, cases);
  if (verdict != KERNEL_ACCEPTED) return verdict;
  //@ ghost mend_witness(k, clause);
  k->defined = 1;
  return KERNEL_ACCEPTED;
}

kernel_verdict kernel_add_rat(kernel *k, int64_t id, kernel_literals clause, kernel_hints hints,
                              kernel_cases cases) {
  kernel_verdict verdict = kernel_check_id(k, id);
  if (verdict != KERNEL_ACCEPTED) return verdict;
  verdict = refute(k, clause, hints, cases.shared);
  if (verdict == KERNEL_NO_CONFLICT && clause.size) verdict = define(k, clause, hints, cases);
  kernel_undo(k, 0);
  return verdict == KERNEL_ACCEPTED ? kernel_store(k, id, clause, false) : verdict;
}
