// Decides when the kernels' arrays grow and shrink. A kernel refuses what it has no room for, so a
// mistake here can only get a good proof refused.
#include "check/state.h"

enum { SPARE_WORDS = 1 << 12 };

static size_t with_slack(size_t needed) { return needed + needed / 2; }

void checker_reserve_trail(checker *ch, kernel *k) {
  const size_t at_hand = ch->premises.size + ch->literals.size + ch->hints.size;
  const size_t needed = MAX(at_hand + ch->longest, ch->claim.model.size);
  if (needed > k->trail_capacity) checker_resize_trail(ch, k, with_slack(needed));
}

void checker_reserve_clause(checker *ch, kernel *k) {
  const size_t needed = k->word_count + KERNEL_PREFIX + ch->literals.size;
  if (needed > k->word_capacity) checker_resize_words(ch, k, with_slack(needed));
  if (k == &ch->kernel && k->clause_count >= k->clause_limit)
    checker_resize_index(ch, kernel_buckets_wanted(k));
  ch->longest = MAX(ch->longest, ch->literals.size);
  checker_reserve_trail(ch, k);
}

void checker_reserve_entries(checker *ch, size_t count) {
  const ledger *g = &ch->claim.ledger;
  if (g->count + count > g->capacity) checker_resize_entries(ch, with_slack(g->count + count));
  if (ch->notes.size > g->literal_count) checker_widen_entry_index(ch, with_slack(ch->notes.size));
}

void checker_shrink(checker *ch, kernel *k) {
  const size_t enough = k->word_count + SPARE_WORDS;
  if (enough < k->word_capacity / 4) checker_resize_words(ch, k, with_slack(enough));
}

void checker_reclaim(checker *ch) {
  kernel *k = &ch->kernel;
  if (!kernel_compact(k)) return;
  checker_shrink(ch, k);
  checker_resize_index(ch, kernel_buckets_wanted(k));
}
