// The step that adds a clause because the total would reach a bound without it. Each weight may be
// counted only once, so what has been counted is noted as spent.
#include "check/kernel_ledger.h"
#include "check/kernel_parts.h"

// Spends as much of the weight as the entry has left, and returns that.
/*@ requires LEDGER_ALLOCATED(g) && entry < g->count;
    assigns g->spent[entry];
    ensures \result <= weight && UNSPENT(g) == \old(UNSPENT(g)) - (missed(entry) ? \result : 0); */
static uint64_t spend_entry(const ledger *g, size_t entry, uint64_t weight) {
  const uint64_t spent = g->spent[entry];
  const uint64_t rest = spent < g->weights[entry] ? g->weights[entry] - spent : 0;
  const uint64_t taken = weight < rest ? weight : rest;
  g->spent[entry] = spent + taken;
  /*@ ghost
    /@ loop invariant i <= g->count && unspent(g->weights, g->spent, i) ==
         unspent{Pre}(g->weights, g->spent, i) - (entry < i && missed(entry) ? taken : 0);
       loop assigns i;
       loop variant g->count - i; @/
    for (size_t i = 0; i < g->count; i++) {}
  */
  return taken;
}

// The same for a literal. One that a RAT step may change has nothing to spend.
/*@ requires ALLOCATED(k) && LEDGER_INTACT(g) && literal < 2 * k->variable_count;
    assigns g->spent[0 .. g->count - 1];
    ensures \result <= weight && UNSPENT(g) <= \old(UNSPENT(g));
    ensures SATISFIED(k) && AGREES(g) && !holds(literal) ==>
      UNSPENT(g) == \old(UNSPENT(g)) - \result; */
static uint64_t spend(const kernel *k, const ledger *g, uint32_t literal, uint64_t weight) {
  const size_t entry = ledger_find(g, literal);
  if (entry == LEDGER_NO_ENTRY || k->definable[literal / 2]) return 0;
  return spend_entry(g, entry, weight);
}

// One of the core's open literals is true, so the weight is due if the negation of each has it.
/*@ requires STORE_INTACT(k) && LEDGER_INTACT(g);
    assigns g->spent[0 .. g->count - 1];
    ensures UNSPENT(g) <= \old(UNSPENT(g));
    ensures \result && SATISFIED(k) && AGREES(g) && WITNESS_AGREES(k) ==>
      UNSPENT(g) <= \old(UNSPENT(g)) - weight; */
static bool spend_core(const kernel *k, const ledger *g, size_t core, uint64_t weight) {
  if (!is_clause(k, core) || !starts_stored(k->words[core])) return false;
  const size_t end = skip(k, core);
  /*@ loop invariant core + KERNEL_PREFIX <= i <= end && UNSPENT(g) <= \at(UNSPENT(g), Pre);
      loop invariant SATISFIED(k) && AGREES(g) && WITNESS_AGREES(k) &&
        any_holds(k->words, core + KERNEL_PREFIX, i) ==>
        UNSPENT(g) <= \at(UNSPENT(g), Pre) - weight;
      loop assigns i, g->spent[0 .. g->count - 1];
      loop variant end - i; */
  for (size_t i = core + KERNEL_PREFIX; i < end; i++)
    if (!k->is_false[k->words[i]] && spend(k, g, negate(k->words[i]), weight) != weight)
      return false;
  return true;
}

// Each of these two returns how much of the gap it leaves.
/*@ requires STORE_INTACT(k) && LEDGER_INTACT(g) && readable(cores);
    assigns g->spent[0 .. g->count - 1];
    ensures SATISFIED(k) && AGREES(g) && WITNESS_AGREES(k) ==>
      UNSPENT(g) + (gap - \result) <= \old(UNSPENT(g)); */
static uint64_t spend_cores(const kernel *k, const ledger *g, kernel_cores cores, uint64_t gap) {
  /*@ loop invariant SATISFIED(k) && AGREES(g) && WITNESS_AGREES(k) ==>
        UNSPENT(g) + (\at(gap, Pre) - gap) <= \at(UNSPENT(g), Pre);
      loop assigns i, gap, g->spent[0 .. g->count - 1];
      loop variant cores.size - i; */
  for (size_t i = 0; i < cores.size; i++) {
    const uint64_t weight = cores.weights[i] < gap ? cores.weights[i] : gap;
    if (cores.at[i] >= 0 && spend_core(k, g, (size_t)cores.at[i], weight)) gap -= weight;
  }
  return gap;
}

/*@ requires ALLOCATED(k) && LEDGER_INTACT(g) && readable(clause);
    requires below(clause.at, 0, clause.size, 2 * k->variable_count);
    assigns g->spent[0 .. g->count - 1];
    ensures SATISFIED(k) && AGREES(g) && !any_holds(clause.at, 0, clause.size) ==>
      UNSPENT(g) + (gap - \result) <= \old(UNSPENT(g)); */
static uint64_t spend_literals(const kernel *k, const ledger *g, kernel_literals clause,
                               uint64_t gap) {
  /*@ loop invariant SATISFIED(k) && AGREES(g) && !any_holds(clause.at, 0, clause.size) ==>
        UNSPENT(g) + (\at(gap, Pre) - gap) <= \at(UNSPENT(g), Pre);
      loop assigns i, gap, g->spent[0 .. g->count - 1];
      loop variant clause.size - i; */
  for (size_t i = 0; i < clause.size; i++) gap -= spend(k, g, clause.at[i], gap);
  return gap;
}

/*@ ghost
  /@ requires \valid(g);
     assigns \nothing;
     ensures 0 <= UNSPENT(g) <= total(g->weights, g->count); @/
  static void unspent_is_part_of_total(const ledger *g) {
    /@ loop invariant i <= g->count;
       loop invariant 0 <= unspent(g->weights, g->spent, i) <= total(g->weights, i);
       loop assigns i;
       loop variant g->count - i; @/
    for (size_t i = 0; i < g->count; i++) {}
  }
*/

// The clause is false on the trail.
/*@ requires STORE_INTACT(k) && LEDGER_INTACT(g) && readable(clause) && readable(cores);
    requires below(clause.at, 0, clause.size, 2 * k->variable_count);
    requires !any_holds(clause.at, 0, clause.size) ==> WITNESS_AGREES(k);
    assigns g->spent[0 .. g->count - 1];
    ensures \result && SATISFIED(k) && AGREES(g) && \old(TOTAL(g)) < bound ==>
      any_holds(clause.at, 0, clause.size); */
static bool reaches(const kernel *k, const ledger *g, kernel_literals clause, kernel_cores cores,
                    uint64_t bound) {
  //@ ghost unspent_is_part_of_total(g);
  const uint64_t gap = bound > g->constant ? bound - g->constant : 0;
  const uint64_t rest = spend_literals(k, g, clause, spend_cores(k, g, cores, gap));
  //@ ghost unspent_is_part_of_total(g);
  return rest == 0;
}

kernel_verdict kernel_add_bound(kernel *k, const ledger *g, int64_t id, kernel_literals clause,
                                kernel_cores cores, uint64_t bound) {
  kernel_verdict verdict = kernel_check_id(k, id);
  if (verdict != KERNEL_ACCEPTED) return verdict;
  verdict = kernel_deny(k, clause);
  //@ assert SAME_ENTRIES(g);
  if (verdict == KERNEL_NO_CONFLICT)
    verdict = reaches(k, g, clause, cores, bound) ? KERNEL_ACCEPTED : KERNEL_TOO_LIGHT;
  kernel_undo(k, 0);
  return verdict == KERNEL_ACCEPTED ? kernel_store(k, id, clause, false) : verdict;
}
