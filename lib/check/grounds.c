// Finds the rule that justifies an axiom of a claim, and the entries of the ledger that a step is
// about. The rules hold for any entries at all, so a mistake here can only refuse a good claim.
#include "check/kernel_parts.h"
#include "check/state.h"

// ---- Counts ----

void checker_prepare_soft(checker *ch, size_t size) {
  const checker_leaves leaves = {(uint32_t)ch->claim.ledger.count, (uint32_t)size};
  PUSH(ch->context, ch->claim.softs, leaves);
  checker_reserve_entries(ch, size + 1);
}

checker_leaves checker_leaves_of_soft(const checker *ch, size_t index) {
  return ch->claim.softs.at[index];
}

static bool is_unnamed_count(const ledger *g, size_t entry, size_t first, size_t end,
                             size_t bound) {
  if (entry >= g->count) return false;
  const ledger_entry e = g->entries[entry];
  return e.literal == LEDGER_UNNAMED && (size_t)e.begin == first && (size_t)e.end == end &&
         (size_t)e.bound == bound;
}

// The counts that have a weight follow their leaves: one for a soft clause, and for a core those
// from the bound 2 on.
void checker_define_count(checker *ch, int64_t variable, checker_leaves leaves, uint32_t bound) {
  ledger *g = &ch->claim.ledger;
  const size_t end = (size_t)leaves.first + leaves.size;
  size_t entry = end;
  if (!is_unnamed_count(g, entry, leaves.first, end, bound)) entry = end + bound - 2;
  if (!is_unnamed_count(g, entry, leaves.first, end, bound)) {
    entry = g->count;
    checker_reserve_entries(ch, 1);
    checker_require(ch, &ch->kernel, (checker_step){"to define variable", variable},
                    ledger_add_count(g, leaves.first, end, bound));
  }
  checker_name_entry(ch, entry, variable);
}

// The count that the literal names, or LEDGER_NO_ENTRY.
static size_t count_named(const ledger *g, uint32_t literal) {
  const size_t entry = ledger_find(g, literal);
  const bool is_count = entry != LEDGER_NO_ENTRY && (size_t)g->entries[entry].begin != entry;
  return is_count ? entry : LEDGER_NO_ENTRY;
}

static void list_leaves(checker *ch, int32_t begin, int32_t end) {
  for (int32_t leaf = begin; leaf < end; leaf++) PUSH(ch->context, ch->hints, leaf);
}

// Sets the hints to the smaller counts that the clause at hand names within the whole. If any other
// of its literals is left, the leaves between those counts are parts too.
static void list_parts(checker *ch, size_t whole) {
  const ledger *g = &ch->claim.ledger;
  const ledger_entry range = g->entries[whole];
  int32_t at = range.begin;
  bool wants_leaves = false;
  ch->hints.size = 0;
  EACH(uint32_t, literal, ch->literals) {
    if (literal / 2 == (uint32_t)range.literal / 2) continue;
    const size_t part = count_named(g, literal);
    if (part == LEDGER_NO_ENTRY || g->entries[part].begin < at ||
        g->entries[part].end > range.end) {
      wants_leaves = true;
      continue;
    }
    if (wants_leaves) list_leaves(ch, at, g->entries[part].begin);
    PUSH(ch->context, ch->hints, (int32_t)part);
    at = g->entries[part].end;
  }
  if (wants_leaves) list_leaves(ch, at, range.end);
}

// A clause that a count implies begins with the negation of its name.
static bool try_consequence(checker *ch, int64_t id) {
  const size_t whole = count_named(&ch->claim.ledger, ch->literals.at[0] ^ 1);
  if (whole == LEDGER_NO_ENTRY) return false;
  list_parts(ch, whole);
  return checker_add_by_counts(ch, id, whole);
}

// A clause that says that a leaf implies a count has a guard, that leaf and the name, in this
// order. Such clauses come in the order of the leaves, so the search goes on from the last one.
static bool try_support(checker *ch, int64_t id) {
  enum { LEAF = 1, NAME, SIZE };
  claim *c = &ch->claim;
  if (ch->literals.size != SIZE) return false;
  const size_t whole = count_named(&c->ledger, ch->literals.at[NAME]);
  if (whole == LEDGER_NO_ENTRY) return false;
  const ledger_entry range = c->ledger.entries[whole];
  for (int32_t left = range.end - range.begin; left; left--) {
    const bool has_next = c->last_support >= range.begin && c->last_support + 1 < range.end;
    c->last_support = has_next ? c->last_support + 1 : range.begin;
    if ((uint32_t)c->ledger.entries[c->last_support].literal == (ch->literals.at[LEAF] ^ 1)) break;
  }
  ch->hints.size = 0;
  PUSH(ch->context, ch->hints, c->last_support);
  return checker_add_by_counts(ch, id, whole);
}

// ---- Weights ----

void checker_cite_core(checker *ch, int64_t id, uint64_t weight) {
  const int32_t core = kernel_find(&ch->kernel, id);
  if (core == KERNEL_NO_CLAUSE) checker_refuse_missing(ch, (checker_step){"a core", 0}, id);
  PUSH(ch->context, ch->claim.cores, core);
  PUSH(ch->context, ch->claim.core_weights, weight);
}

static void clear_spent(const ledger *g, kernel_literals literals, uint32_t flip) {
  for (size_t i = 0; i < literals.size; i++) {
    const size_t entry = ledger_find(g, literals.at[i] ^ flip);
    if (entry != LEDGER_NO_ENTRY) g->spent[entry] = 0;
  }
}

static kernel_verdict try_weights(checker *ch, int64_t id, bool as_stated) {
  const claim *c = &ch->claim;
  clear_spent(&c->ledger, LITERALS_OF(ch->literals), 0);
  EACH(int32_t, core, c->cores)
    clear_spent(&c->ledger, checker_clause_at(&ch->kernel, (size_t)core), 1);
  const kernel_cores cores = {c->cores.at, c->core_weights.at, c->cores.size};
  return checker_add_by_weights(ch, id, as_stated, cores);
}

// ---- Partial models ----

// A tautology asks nothing of a model, and nor does a clause of a frame that has been popped.
static bool binds_models(const checker *ch, size_t place) {
  const kernel_literals clause = checker_clause_at(&ch->inputs, place);
  for (size_t i = 0; i < clause.size; i++)
    if (ch->notes.at[clause.at[i]].promised) return false;
  return is_kept(ch->inputs.words[place]);
}

bool checker_next_input(const checker *ch, checker_input_walk *walk) {
  while (walk->next < ch->inputs.word_count) {
    const kernel_literals clause = checker_clause_at(&ch->inputs, walk->next);
    walk->place = walk->next;
    walk->next += KERNEL_PREFIX + clause.size;
    if (!binds_models(ch, walk->place)) continue;
    walk->literals.size = 0;
    for (size_t i = 0; i < clause.size; i++)
      PUSH(ch->context, walk->literals, checker_outside_name(ch, clause.at[i]));
    return true;
  }
  return false;
}

void checker_cite_original(checker *ch, int64_t id) {
  checker_cite(ch, (checker_list){&id, id != 0});
  ch->claim.citation = CITES_ORIGINAL;
}

void checker_cite_input(checker *ch, size_t place) {
  checker_cite(ch, (checker_list){&(int64_t){(int64_t)place}, 1});
  ch->claim.citation = CITES_INPUT;
}

// ---- The choice ----

void checker_cite(checker *ch, checker_list hints) {
  ch->claim.citation = CITES_HINTS;
  ch->claim.cited.size = 0;
  for (size_t i = 0; i < hints.size; i++) PUSH(ch->context, ch->claim.cited, hints.at[i]);
}

static void justify_by_ledger(checker *ch, int64_t id) {
  checker_reserve_clause(ch, &ch->kernel);
  if (!ch->claim.cores.size && (try_consequence(ch, id) || try_support(ch, id))) return;
  if (try_weights(ch, id, true) == KERNEL_ACCEPTED) return;
  const kernel_verdict verdict = try_weights(ch, id, false);
  if (verdict == KERNEL_TOO_LIGHT)
    checker_refuse(ch, (checker_step){"axiom", id},
                   "it follows neither from a count nor from the weights");
  checker_require(ch, &ch->kernel, (checker_step){"axiom", id}, verdict);
}

static void justify_by_input(checker *ch, int64_t id) {
  const size_t place = (size_t)ch->claim.cited.at[0];
  if (!is_clause(&ch->inputs, place))
    checker_report(ch, &ch->inputs, (checker_step){"axiom", id}, KERNEL_BAD_REFERENCE);
  ch->hints.size = 0;
  PUSH(ch->context, ch->hints, (int32_t)place);
  checker_add_by_original(ch, id, &ch->inputs);
}

static void justify_by_hints(checker *ch, int64_t id) {
  const claim *c = &ch->claim;
  checker_import_hints(ch, (checker_step){"axiom", id}, (checker_list){c->cited.at, c->cited.size});
  if (c->citation == CITES_ORIGINAL) checker_add_by_original(ch, id, &ch->kernel);
  else checker_add_by_hints(ch, id);
}

static void choose_rule(checker *ch, int64_t id) {
  const claim *c = &ch->claim;
  const bool cites_nothing = c->citation == CITES_HINTS && !c->cited.size;
  if (c->is_partial && checker_add_by_rail(ch, id)) return;
  if (c->kind == OPTIMUM_CLAIM && cites_nothing) justify_by_ledger(ch, id);
  else if (c->citation == CITES_INPUT) justify_by_input(ch, id);
  else justify_by_hints(ch, id);
}

void checker_justify(checker *ch, int64_t id) {
  choose_rule(ch, id);
  checker_cite(ch, (checker_list){0});
  ch->claim.cores.size = 0;
  ch->claim.core_weights.size = 0;
}
