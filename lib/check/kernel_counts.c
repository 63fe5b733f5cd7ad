// Counts the entries that the false literals miss, for the clauses of a count and for costs.
#include "check/kernel_ledger.h"
#include "check/kernel_parts.h"

// How many entries of some range may be missed.
typedef struct {
  int64_t least, most;
} misses;

/*@ ghost
  /@ requires 0 <= begin <= end;
     assigns \nothing;
     ensures 0 <= MISSES(begin, end) <= end - begin; @/
  static void misses_fit_their_range(int64_t begin, int64_t end) {
    /@ loop invariant begin <= i <= end && 0 <= MISSES(begin, i) <= i - begin;
       loop assigns i;
       loop variant end - i; @/
    for (int64_t i = begin; i < end; i++) {}
  }
*/

// What the entry's literal says about its range.
/*@ requires ALLOCATED(k) && LEDGER_INTACT(g) && entry < g->count;
    assigns \nothing;
    ensures \let e = g->entries + entry;
      0 <= \result.least <= e->end - e->begin && 0 <= \result.most <= e->end - e->begin &&
      (AGREES(g) && GIVEN_AGREES(k) ==>
        \result.least <= MISSES(e->begin, e->end) <= \result.most); */
static misses told_by_literal(const kernel *k, const ledger *g, size_t entry) {
  const ledger_entry *e = g->entries + entry;
  misses told = {0, e->end - e->begin};
  //@ ghost misses_fit_their_range(e->begin, e->end);
  if (e->literal < 0 || (size_t)e->literal >= 2 * k->variable_count) return told;
  if (k->is_false[e->literal]) told.least = e->bound;
  if (k->is_false[negate((uint32_t)e->literal)]) told.most = e->bound - 1;
  return told;
}

// ---- Clauses ----

// What the parts say about a range. One that does not fit is passed over.
/*@ requires ALLOCATED(k) && LEDGER_INTACT(g) && readable(parts) && 0 <= begin <= end;
    assigns \nothing;
    ensures AGREES(g) && GIVEN_AGREES(k) ==>
      \result.least <= MISSES(begin, end) <= \result.most; */
static misses told_by_parts(const kernel *k, const ledger *g, int64_t begin, int64_t end,
                            kernel_hints parts) {
  int64_t at = begin, least = 0, most = 0;
  /*@ loop invariant begin <= at <= end && 0 <= least <= at - begin && 0 <= most <= at - begin;
      loop invariant AGREES(g) && GIVEN_AGREES(k) ==> least <= MISSES(begin, at) <= most;
      loop assigns i, at, least, most;
      loop variant parts.size - i; */
  for (size_t i = 0; i < parts.size; i++) {
    if (parts.at[i] < 0 || (size_t)parts.at[i] >= g->count) continue;
    const ledger_entry *part = g->entries + parts.at[i];
    if (part->begin < at || part->end > end) continue;
    const misses told = told_by_literal(k, g, (size_t)parts.at[i]);
    //@ ghost misses_fit_their_range(at, part->begin);
    least += told.least;
    most += told.most + (part->begin - at);
    at = part->end;
  }
  //@ ghost misses_fit_their_range(at, end);
  return (misses){least, most + (end - at)};
}

/*@ requires ALLOCATED(k) && LEDGER_INTACT(g) && readable(parts) && whole < g->count;
    assigns \nothing;
    ensures \result && AGREES(g) ==> !GIVEN_AGREES(k); */
static bool counts_clash(const kernel *k, const ledger *g, size_t whole, kernel_hints parts) {
  const misses a = told_by_literal(k, g, whole);
  const misses b = told_by_parts(k, g, g->entries[whole].begin, g->entries[whole].end, parts);
  return a.most < b.least || b.most < a.least;
}

kernel_verdict kernel_check_count(kernel *k, const ledger *g, kernel_literals clause, size_t whole,
                                  kernel_hints parts) {
  if (whole >= g->count) return KERNEL_BAD_ENTRY;
  kernel_verdict verdict = kernel_deny(k, clause);
  //@ assert SAME_ENTRIES(g);
  if (verdict == KERNEL_NO_CONFLICT)
    verdict = counts_clash(k, g, whole, parts) ? KERNEL_ACCEPTED : KERNEL_MISCOUNTED;
  kernel_undo(k, 0);
  return verdict;
}

// ---- Costs ----

// What the leaves say about a range.
/*@ requires ALLOCATED(k) && LEDGER_INTACT(g) && 0 <= begin <= end <= g->count;
    assigns \nothing;
    ensures AGREES(g) && GIVEN_AGREES(k) ==>
      \result.least <= MISSES(begin, end) <= \result.most; */
static misses told_by_leaves(const kernel *k, const ledger *g, int64_t begin, int64_t end) {
  int64_t least = 0, most = 0;
  /*@ loop invariant begin <= at <= end && 0 <= least <= at - begin && 0 <= most <= at - begin;
      loop invariant AGREES(g) && GIVEN_AGREES(k) ==> least <= MISSES(begin, at) <= most;
      loop assigns at, least, most;
      loop variant end - at; */
  for (int64_t at = begin; at < end; at++) {
    const misses told = told_by_literal(k, g, (size_t)at);
    const bool is_leaf = g->entries[at].begin == at;
    least += is_leaf ? told.least : 0;
    most += is_leaf ? told.most : 1;
  }
  return (misses){least, most};
}

/*@ requires ALLOCATED(k) && LEDGER_INTACT(g);
    assigns \nothing;
    ensures \result && AGREES(g) && GIVEN_AGREES(k) ==> TOTAL(g) == cost; */
static bool weights_add_up(const kernel *k, const ledger *g, uint64_t cost) {
  if (g->constant > cost) return false;
  uint64_t sum = g->constant;
  /*@ loop invariant i <= g->count && sum <= cost;
      loop invariant AGREES(g) && GIVEN_AGREES(k) ==> sum == g->constant + total(g->weights, i);
      loop assigns i, sum;
      loop variant g->count - i; */
  for (size_t i = 0; i < g->count; i++) {
    const ledger_entry *e = g->entries + i;
    const misses told = told_by_leaves(k, g, e->begin, e->end);
    if (told.most < e->bound) continue;
    if (told.least < e->bound || g->weights[i] > cost - sum) return false;
    sum += g->weights[i];
  }
  return sum == cost;
}

kernel_verdict kernel_check_cost(kernel *k, const ledger *g, kernel_literals model, uint64_t cost) {
  const kernel_verdict verdict = kernel_assume(k, model);
  //@ assert SAME_ENTRIES(g);
  const bool is_right = verdict == KERNEL_NO_CONFLICT && weights_add_up(k, g, cost);
  kernel_undo(k, 0);
  return is_right ? KERNEL_ACCEPTED : KERNEL_WRONG_COST;
}
