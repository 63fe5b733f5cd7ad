// The terms in which the ledger's contracts speak, in ACSL. Only kernel_ledger.h includes this.
#ifndef PAWL_CHECK_KERNEL_LEDGER_LOGIC_H
#define PAWL_CHECK_KERNEL_LEDGER_LOGIC_H

#ifdef __FRAMAC__
// clang-format off

// Which entries are missed. Like the given assignment, it is arbitrary but fixed.
//@ axiomatic Missed { logic boolean missed(integer entry); }

// Each recursion counts its last argument down to 0.
/*@
logic integer misses_before(integer n) =
  n <= 0 ? 0 : misses_before(n - 1) + (missed(n - 1) ? 1 : 0);
logic integer times(integer weight, integer n) = n <= 0 ? 0 : times(weight, n - 1) + weight;
logic integer total{L}(uint64_t *weights, integer n) =
  n <= 0 ? 0 : total(weights, n - 1) + (missed(n - 1) ? weights[n - 1] : 0);
logic integer rest_of(integer weight, integer spent) = spent < weight ? weight - spent : 0;
logic integer unspent{L}(uint64_t *weights, uint64_t *spent, integer n) =
  n <= 0 ? 0 :
  unspent(weights, spent, n - 1) + (missed(n - 1) ? rest_of(weights[n - 1], spent[n - 1]) : 0);
*/

#define MISSES(begin, end) (misses_before(end) - misses_before(begin))

// An entry is a leaf, or else it counts earlier ones. So an assignment decides which are missed.
/*@
predicate well_founded(integer p, integer literal, integer begin, integer end, integer bound) =
  0 <= begin && 1 <= bound <= end - begin && literal >= LEDGER_UNNAMED &&
  (end <= p || (begin == p && end == p + 1 && literal != LEDGER_UNNAMED));
predicate all_well_founded{L}(ledger_entry *at, integer n) =
  \forall integer p; 0 <= p < n ==>
    well_founded(p, at[p].literal, at[p].begin, at[p].end, at[p].bound);

predicate agrees(integer p, integer literal, integer begin, integer end, integer bound) =
  (missed(p) <==> MISSES(begin, end) >= bound) &&
  (literal != LEDGER_UNNAMED ==> (missed(p) <==> !given(literal)));
predicate all_agree{L}(ledger_entry *at, integer n) =
  \forall integer p; 0 <= p < n ==> agrees(p, at[p].literal, at[p].begin, at[p].end, at[p].bound);

predicate same_entries{A, B}(ledger_entry *at, integer n) =
  \forall integer p; 0 <= p < n ==>
    \at(at[p].literal, A) == \at(at[p].literal, B) && \at(at[p].bound, A) == \at(at[p].bound, B) &&
    \at(at[p].begin, A) == \at(at[p].begin, B) && \at(at[p].end, A) == \at(at[p].end, B);

predicate is_due(integer amount, integer literal, integer weight) =
  given(literal) ? amount == 0 : amount == weight;

predicate readable{L}(kernel_cores list) =
  \valid_read(list.at + (0 .. list.size - 1)) && \valid_read(list.weights + (0 .. list.size - 1));
*/

// Every call needs and keeps LEDGER_INTACT. AGREES says that the entries which are missed are those
// that the given assignment misses, and that it gives each name the value that its count has.
#define LEDGER_INTACT(g) (LEDGER_ALLOCATED(g) && all_well_founded(g->entries, g->count))
#define AGREES(g) all_agree(g->entries, g->count)
#define TOTAL(g) (g->constant + total(g->weights, g->count))
#define UNSPENT(g) unspent(g->weights, g->spent, g->count)
#define SAME_ENTRIES(g) same_entries{Pre, Here}(g->entries, g->count)
#define EXTENDED(g) (LEDGER_INTACT(g) && (AGREES(g) ==> \at(AGREES(g), Pre)))

#define LEDGER_ALLOCATED(g) (\valid(g) && \
  \valid(g->entries + (0 .. g->capacity - 1)) && \
  \valid(g->weights + (0 .. g->capacity - 1)) && \
  \valid(g->spent + (0 .. g->capacity - 1)) && \
  \valid(g->entry_of + (0 .. g->literal_count - 1)) && \
  (g->capacity == 0 || \base_addr(g->weights) != \base_addr(g->spent)) && \
  g->count <= g->capacity <= LEDGER_MAX_ENTRIES && g->literal_count <= 2L * KERNEL_MAX_VARIABLES)
#define APART(k, g) (g->capacity == 0 || \base_addr(k->trail) != \base_addr(g->entries))

// The parts that adding an entry writes.
#define ENTRIES(g) g->count, g->entries[0 .. g->capacity - 1], g->weights[0 .. g->capacity - 1], \
  g->entry_of[0 .. g->literal_count - 1]

// clang-format on
#endif
#endif
