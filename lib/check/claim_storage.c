// Gives a claim and its ledger their arrays. This is trusted.
#include "check/state.h"
#include <string.h>

void checker_resize_entries(checker *ch, size_t capacity) {
  ledger *g = &ch->claim.ledger;
  capacity = MIN(MAX(capacity, g->count), LEDGER_MAX_ENTRIES);
  RESIZE(ch->context, g->entries, capacity);
  RESIZE(ch->context, g->weights, capacity);
  RESIZE(ch->context, g->spent, capacity);
  g->capacity = capacity;
}

void checker_widen_entry_index(checker *ch, size_t literal_count) {
  ledger *g = &ch->claim.ledger;
  const size_t old = g->literal_count;
  literal_count = MIN(MAX(literal_count, old), 2 * (size_t)KERNEL_MAX_VARIABLES);
  RESIZE(ch->context, g->entry_of, literal_count);
  memset(g->entry_of + old, 0, (literal_count - old) * sizeof *g->entry_of);
  g->literal_count = literal_count;
}

// The arrays of a claim, but for the index of its entries.
#define FOR_CLAIM_ARRAYS(ACTION, c, claim)                                                         \
  (ACTION(c, (claim).subject.at), ACTION(c, (claim).guards.at), ACTION(c, (claim).model.at),       \
   ACTION(c, (claim).ledger.entries), ACTION(c, (claim).ledger.weights),                           \
   ACTION(c, (claim).ledger.spent), ACTION(c, (claim).stated.weights),                             \
   ACTION(c, (claim).softs.at), ACTION(c, (claim).cited.at), ACTION(c, (claim).cores.at),          \
   ACTION(c, (claim).core_weights.at))

// The index stays, so that a small claim costs little in a checker with many variables.
void checker_release_claim(checker *ch) {
  const ledger *g = &ch->claim.ledger;
  FOR_CLAIM_ARRAYS(deallocate, ch->context, ch->claim);
  ch->claim = (claim){.ledger = {.entry_of = g->entry_of, .literal_count = g->literal_count}};
}

void checker_copy_claim(context *c, claim *copy) {
  FOR_CLAIM_ARRAYS(DUPLICATE, c, *copy);
  DUPLICATE(c, copy->ledger.entry_of);
}
