// The ledger: the part of the kernel that reckons with counts and weights. It holds a sum that no
// assignment's cost is below, and it vouches for the clauses that follow from counting or from a
// bound on that sum. Like the rest of the kernel, it believes no number that it is given.
//
// The contracts here are the second theorem of docs/trust.md.
#ifndef PAWL_CHECK_KERNEL_LEDGER_H
#define PAWL_CHECK_KERNEL_LEDGER_H

#include "check/kernel.h"

// An entry is a wish that an assignment either meets or misses. A leaf wishes that its literal is
// true, and its range is itself. A count wishes that fewer than `bound` of the earlier entries from
// `begin` to before `end` are missed. A count may be named by a literal that says just that.
typedef struct {
  int32_t literal, begin, end, bound;
} ledger_entry;

enum { LEDGER_UNNAMED = -1, LEDGER_MAX_ENTRIES = INT32_MAX, LEDGER_NO_ENTRY = INT32_MAX };

// A zeroed ledger is empty. The caller may resize and copy the arrays, as it may the kernel's.
typedef struct {
  ledger_entry *entries; // `capacity` elements, at most LEDGER_MAX_ENTRIES; `count` are in use.
  uint64_t *weights;     // Likewise: what it costs to miss the entry.
  uint64_t *spent;       // Likewise, for kernel_add_bound. It may hold anything.
  int64_t *entry_of;     // literal_count elements: where to look for a literal. Anything as well.
  size_t capacity, count, literal_count;
  uint64_t constant;
} ledger;

// Clauses of the kernel, each with a weight.
typedef struct {
  const int32_t *at;
  const uint64_t *weights;
  size_t size;
} kernel_cores;

#include "check/kernel_ledger_logic.h"

// ---- Entries ----

// The first entry with this literal, or LEDGER_NO_ENTRY.
/*@ requires LEDGER_INTACT(g);
    assigns \nothing;
    ensures \result == LEDGER_NO_ENTRY ||
      (\result < g->count && g->entries[\result].literal == literal); */
size_t ledger_find(const ledger *g, uint32_t literal);

// Adds a count that has no name and no weight.
/*@ requires LEDGER_INTACT(g);
    assigns ENTRIES(g);
    ensures EXTENDED(g) && TOTAL(g) == \old(TOTAL(g)); */
kernel_verdict ledger_add_count(ledger *g, size_t begin, size_t end, size_t bound);

// Names a count that has no name yet.
/*@ requires LEDGER_INTACT(g);
    assigns g->entries[0 .. g->count - 1], g->entry_of[0 .. g->literal_count - 1];
    ensures EXTENDED(g); */
kernel_verdict ledger_name(ledger *g, size_t entry, uint32_t literal);

// ---- Weights ----

// The total rises by what the soft clause costs. If it has several literals, they become leaves,
// and the last entry is the count that says that one of them is true.
/*@ requires LEDGER_INTACT(g) && readable(clause);
    assigns ENTRIES(g), g->constant;
    ensures EXTENDED(g);
    ensures \result == KERNEL_ACCEPTED && AGREES(g) ==> (any_given(clause.at, 0, clause.size) ?
      TOTAL(g) == \old(TOTAL(g)) : TOTAL(g) == \old(TOTAL(g)) + weight); */
kernel_verdict ledger_add_soft(ledger *g, kernel_literals clause, uint64_t weight);

// Takes the weight from each literal of a core, and gives it to the constant and to new counts with
// the bounds 2, 3 and so on. These follow the new leaves that they count.
/*@ requires LEDGER_INTACT(g) && readable(core);
    assigns ENTRIES(g), g->constant;
    ensures EXTENDED(g);
    ensures \result == KERNEL_ACCEPTED && AGREES(g) && !all_given(core.at, core.size) ==>
      TOTAL(g) == \old(TOTAL(g)); */
kernel_verdict ledger_relax(ledger *g, kernel_literals core, uint64_t weight);

/*@ requires LEDGER_INTACT(g);
    assigns \nothing;
    ensures \result <= TOTAL(g); */
uint64_t ledger_lower_bound(const ledger *g);

// ---- Clauses and models ----

// With the clause false, too many or too few entries are missed in the range of `whole`. The parts
// are entries whose ranges lie in that one, in rising order.
/*@ requires INTACT(k) && LEDGER_INTACT(g) && APART(k, g) && readable(clause) && readable(parts);
    assigns TRAIL(k);
    ensures PRESERVED(k);
    ensures \result == KERNEL_ACCEPTED && \old(AGREES(g)) ==>
      any_given(clause.at, 0, clause.size); */
kernel_verdict kernel_check_count(kernel *k, const ledger *g, kernel_literals clause, size_t whole,
                                  kernel_hints parts);

// Stores a clause that holds unless the total reaches the bound. With the clause false, each core
// takes its weight from all the literals that it leaves open, and the clause's own literals give
// what they have left. `spent` should be 0 for the entries of all those literals.
/*@ requires INTACT(k) && LEDGER_INTACT(g) && APART(k, g) && readable(clause) && readable(cores);
    assigns TRAIL(k), CLAUSES(k), g->spent[0 .. g->count - 1];
    ensures INTACT(k) && (\old(VIOLATED(k)) ==> VIOLATED(k));
    ensures \old(SATISFIED(k)) && \result != KERNEL_ACCEPTED ==> SATISFIED(k);
    ensures \old(SATISFIED(k) && any_holds(clause.at, 0, clause.size)) ==> SATISFIED(k);
    ensures \old(SATISFIED(k) && AGREES(g) && TOTAL(g) < bound) ==> SATISFIED(k); */
kernel_verdict kernel_add_bound(kernel *k, const ledger *g, int64_t id, kernel_literals clause,
                                kernel_cores cores, uint64_t bound);

// The total is `cost` under the model, a list of true literals that has each variable of a leaf.
/*@ requires INTACT(k) && LEDGER_INTACT(g) && APART(k, g) && readable(model);
    assigns TRAIL(k);
    ensures PRESERVED(k);
    ensures \result == KERNEL_ACCEPTED && \old(AGREES(g)) && all_given(model.at, model.size) ==>
      \old(TOTAL(g)) == cost; */
kernel_verdict kernel_check_cost(kernel *k, const ledger *g, kernel_literals model, uint64_t cost);

#endif
