// Makes a learned clause shorter without giving it new levels (thesis 3.2.7).
//
// Minimisation drops a literal that is false whenever the others are (Sörensson and Biere,
// "Minimizing Learned Clauses"). Shrinking replaces all the literals of a level by their common
// dominator there, if resolving towards it brings in nothing new from lower levels (Fleury and
// Biere, "Efficient All-UIP Learned Clause Minimization"). Both are chains of resolutions with
// reasons, so the result is implied.
#include "base/sort.h"
#include "engine/analyze.h"

enum { MAX_DEPTH = 200 };

static inline void add_mark(engine *e, var v, unsigned mark) {
  if (!e->vars[v].mark) PUSH(e->context, e->touched, v);
  e->vars[v].mark |= (uint16_t)mark;
}

static bool follows(engine *e, var v, unsigned depth);

// Whether the variable's literal is false whenever the lemma is.
static inline bool is_implied(engine *e, var v, unsigned depth) { // NOLINT(misc-no-recursion)
  const assignment *a = e->vars + v;
  if (!a->level || (a->mark & (SEEN | IMPLIED))) return true;
  const frame *f = e->frames.at + a->level;
  if ((a->mark & NEEDED) || !f->count || a->position <= f->earliest || depth > MAX_DEPTH)
    return false;
  const bool implied = follows(e, v, depth + 1);
  add_mark(e, v, implied ? IMPLIED : NEEDED);
  return implied;
}

// Whether that holds of all the other variables in its reason.
static bool follows(engine *e, var v, unsigned depth) { // NOLINT(misc-no-recursion)
  const assignment *a = e->vars + v;
  if (a->kind != BY_LONG) return a->kind == BY_BINARY && is_implied(e, var_of(a->reason), depth);
  const clause *c = clause_at(e, a->reason);
  e->stats.ticks++;
  for (uint32_t i = 0; i < c->size; i++)
    if (var_of(c->lits[i]) != v && !is_implied(e, var_of(c->lits[i]), depth)) return false;
  return true;
}

// Takes one antecedent into the block. False if it brings in a literal from a lower level.
static inline bool enter_block(engine *e, var v, uint32_t level, uint32_t *open) {
  const assignment *a = e->vars + v;
  if (a->level != level) return is_implied(e, v, 0);
  if (!(a->mark & IN_BLOCK)) {
    add_mark(e, v, IN_BLOCK);
    ++*open;
  }
  return true;
}

static bool resolve_in_block(engine *e, var v, uint32_t level, uint32_t *open) {
  const assignment *a = e->vars + v;
  if (a->kind != BY_LONG)
    return a->kind == BY_BINARY && enter_block(e, var_of(a->reason), level, open);
  const clause *c = clause_at(e, a->reason);
  e->stats.ticks++;
  for (uint32_t i = 0; i < c->size; i++)
    if (!enter_block(e, var_of(c->lits[i]), level, open)) return false;
  return true;
}

// The one literal that can stand for a level's block, or NO_LIT. Each level is tried only once, so
// its IN_BLOCK marks may stay.
static lit shrink_block(engine *e, lit_span block, uint32_t level) {
  uint32_t open = block.size, position = 0;
  EACH(lit, l, block) {
    e->vars[var_of(l)].mark |= IN_BLOCK;
    position = MAX(position, e->vars[var_of(l)].position);
  }
  const size_t first_touched = e->touched.size;
  for (;; position--) {
    const var v = var_of(e->trail[position]);
    if (!(e->vars[v].mark & IN_BLOCK) || e->vars[v].level != level) continue;
    if (!--open) break;
    if (!resolve_in_block(e, v, level, &open)) return NO_LIT;
  }
  for (size_t i = first_touched; i < e->touched.size; i++) {
    assignment *a = e->vars + e->touched.at[i];
    if (a->level == level && (a->mark & IN_BLOCK)) a->mark |= IMPLIED;
  }
  e->frames.at[level].earliest = position;
  e->stats.shrunk += block.size - 1;
  return negate(e->trail[position]);
}

// Appends what is left of a level's block to the lemma.
static void reduce_block(engine *e, lit_span block, uint32_t level) {
  lit only = block.size == 1 ? block.at[0] : NO_LIT;
  if (only == NO_LIT && e->options.shrink) only = shrink_block(e, block, level);
  if (only != NO_LIT) {
    e->lemma.at[e->lemma.size++] = only;
    assignment *a = e->vars + var_of(only);
    if (a->mark & SEEN) return;
    a->mark |= SEEN;
    PUSH(e->context, e->analyzed, var_of(only));
    return;
  }
  EACH(lit, l, block) {
    if (e->vars[var_of(l)].position > e->frames.at[level].earliest && follows(e, var_of(l), 0))
      e->stats.minimized++;
    else e->lemma.at[e->lemma.size++] = l;
  }
}

// Fills in the frames and e->levels, and gives the literals after the first by rising level.
static const lit *group_by_level(engine *e) {
  const size_t size = e->lemma.size - 1;
  const lit *lits = e->lemma.at + 1;
  e->sorted.size = e->levels.size = 0;
  for (size_t i = 0; i < size; i++) {
    const assignment *a = e->vars + var_of(lits[i]);
    frame *f = e->frames.at + a->level;
    if (!f->count++) {
      f->earliest = a->position;
      PUSH(e->context, e->sorted, keyed(a->level, 0));
    } else f->earliest = MIN(f->earliest, a->position);
  }
  sort_by_key(e->context, &e->sorted);
  uint32_t end = 0;
  EACH(uint64_t, word, e->sorted) {
    PUSH(e->context, e->levels, key_of(word));
    frame *f = e->frames.at + key_of(word);
    const uint32_t start = end;
    end += f->count;
    f->count = start;
  }
  RESERVE(e->context, e->lemma, 2 * size + 1);
  lit *grouped = e->lemma.at + size + 1;
  for (size_t i = 1; i <= size; i++)
    grouped[e->frames.at[level_of(e, e->lemma.at[i])].count++] = e->lemma.at[i];
  return grouped; // Each frame's count is now the end of its block.
}

void minimize_lemma(engine *e) {
  const lit *grouped = group_by_level(e);
  e->lemma.size = 1;
  uint32_t start = 0;
  EACH(uint32_t, level, e->levels) {
    const uint32_t end = e->frames.at[level].count;
    reduce_block(e, (lit_span){grouped + start, end - start}, level);
    start = end;
  }
  for (size_t i = 1, j = e->lemma.size - 1; i < j; i++, j--)
    SWAP(lit, e->lemma.at[i], e->lemma.at[j]);
  EACH(uint32_t, level, e->levels) e->frames.at[level].count = 0;
}
