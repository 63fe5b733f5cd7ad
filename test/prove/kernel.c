// What Frama-C reads: the kernel as it ships, and the two things that the glue does to a kernel or
// a ledger without calling it. These show that the kernel's preconditions can be met, and stay met.
// NOLINTBEGIN(bugprone-suspicious-include)
#include "check/kernel_answers.c"
#include "check/kernel_bounds.c"
#include "check/kernel_counts.c"
#include "check/kernel_index.c"
#include "check/kernel_ledger.c"
#include "check/kernel_steps.c"
#include "check/kernel_store.c"
#include "check/kernel_trail.c"
// NOLINTEND(bugprone-suspicious-include)

// At the start the witness is the given assignment.
/*@ requires \valid(k);
    requires \forall integer v; witness[v] != 0 <==> given_value(v);
    assigns *k;
    ensures INTACT(k) && SATISFIED(k) && !VIOLATED(k) && BORN_AT_START(k); */
void a_zeroed_kernel_is_a_start(kernel *k) { *k = (kernel){0}; }

/*@ requires \valid(g);
    assigns *g;
    ensures LEDGER_INTACT(g) && AGREES(g) && TOTAL(g) == 0; */
void a_zeroed_ledger_is_a_start(ledger *g) { *g = (ledger){0}; }

// The kernel k has other arrays and capacities than `old`, but the same elements in use.
/*@ requires INTACT(old) && ALLOCATED(k);
    requires k->word_count == old->word_count && k->variable_count == old->variable_count;
    requires k->trail_size == 0 && k->defined == old->defined && k->refuted == old->refuted;
    requires \forall integer i; 0 <= i < k->word_count ==> k->words[i] == old->words[i];
    requires \forall integer l; 0 <= l < 2 * k->variable_count ==>
      k->is_false[l] == old->is_false[l];
    requires \forall integer v; 0 <= v < k->variable_count ==> k->birth[v] == old->birth[v];
    requires \forall integer v; 0 <= v < k->variable_count ==> k->definable[v] == old->definable[v];
    assigns \nothing;
    ensures INTACT(k);
    ensures SATISFIED(old) ==> SATISFIED(k);
    ensures VIOLATED(old) ==> VIOLATED(k);
    ensures BORN_AT_START(old) ==> BORN_AT_START(k); */
void a_copy_is_as_good(const kernel *old, const kernel *k) { (void)old, (void)k; }

// The ledger g has other arrays than `old`, and the same elements in use.
/*@ requires LEDGER_INTACT(old) && LEDGER_ALLOCATED(g);
    requires g->count == old->count && g->constant == old->constant;
    requires \forall integer p; 0 <= p < g->count ==> g->weights[p] == old->weights[p];
    requires \forall integer p; 0 <= p < g->count ==> g->entries[p] == old->entries[p];
    assigns \nothing;
    ensures LEDGER_INTACT(g) && (AGREES(g) <==> AGREES(old)) && TOTAL(g) == TOTAL(old); */
void a_copied_ledger_is_as_good(const ledger *old, const ledger *g) {
  (void)old, (void)g;
  /*@ ghost
    /@ loop invariant i <= g->count && total(g->weights, i) == total(old->weights, i);
       loop assigns i;
       loop variant g->count - i; @/
    for (size_t i = 0; i < g->count; i++) {}
  */
}
