// First-UIP learning, with on-the-fly strengthening (Han and Somenzi, "On-the-Fly Clause
// Improvement") and the provisions for chronological backtracking of Nadel and Ryvchin.
#include "engine/analyze.h"
#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/observe.h"
#include "engine/theory.h"
#include "engine/trail.h"

// Makes a false clause watch its two highest literals, as it must once those are unassigned.
static void rewatch(engine *e, clause_ref ref) {
  clause *c = clause_at(e, ref);
  const lit old[2] = {c->lits[0], c->lits[1]};
  order_for_watching(e, c->lits, c->size);
  for (int i = 0; i < 2; i++) {
    if (old[i] != c->lits[0] && old[i] != c->lits[1]) remove_watch(&e->watches, old[i], ref);
    if (c->lits[i] != old[0] && c->lits[i] != old[1])
      push_watch(e->context, &e->watches, c->lits[i], (watch){c->lits[!i], ref});
  }
}

// Backtracks to the level of the conflict. Gives LEARNED if there is something to resolve.
static analysis meet_conflict(engine *e, handle conflict) {
  const lit_span lits = lits_of(e, &conflict);
  if (level_of(e, lits.at[0]) == e->level && level_of(e, lits.at[1]) == e->level && e->level)
    return LEARNED;
  if (!is_binary(conflict)) rewatch(e, ref_of(conflict));
  lit high = lits.at[0], low = lits.at[1];
  if (level_of(e, high) < level_of(e, low)) SWAP(lit, high, low);
  const uint32_t level = level_of(e, high);
  if (!level) {
    refute(e, conflict);
    return REFUTED;
  }
  if (level == level_of(e, low)) {
    backtrack(e, level);
    return LEARNED;
  }
  backjump(e, level, level_of(e, low));
  imply(e, high, conflict);
  return ASSERTED;
}

// Counts levels up to the clause's present glue.
static uint32_t recount_glue(engine *e, const clause *c) {
  frame *frames = e->frames.at;
  const uint32_t flag = 1U << 31, limit = c->glue;
  uint32_t levels = 0, i = 0;
  for (; i < c->size && levels <= limit; i++) {
    frame *f = frames + level_of(e, c->lits[i]);
    levels += !(f->count & flag);
    f->count |= flag;
  }
  while (i) frames[level_of(e, c->lits[--i])].count &= ~flag;
  return levels - 1;
}

static void note_use(engine *e, clause *c, glue_usage *usage) {
  if (!c->learned) return;
  c->used = MAX_USED;
  if (c->glue > 1) c->glue = recount_glue(e, c);
  usage->by_glue[MIN(c->glue, USAGE_GLUES - 1)]++;
}

// Merges a clause into the resolvent: literals of lower levels go to the lemma, those of the
// current level are counted in `open`. Gives how many of its literals are not fixed.
static inline uint32_t merge(engine *e, lit_span lits, uint32_t *open) {
  assignment *vars = e->vars;
  const uint32_t top = e->level;
  RESERVE(e->context, e->analyzed, e->analyzed.size + lits.size);
  RESERVE(e->context, e->lemma, e->lemma.size + lits.size);
  uint32_t size = lits.size;
  for (uint32_t i = 0; i < lits.size; i++) {
    const lit l = lits.at[i];
    assignment *a = vars + var_of(l);
    if (a->mark) continue;
    if (!a->level) {
      size--;
      continue;
    }
    a->mark = SEEN;
    e->analyzed.at[e->analyzed.size++] = var_of(l);
    if (a->level == top) ++*open;
    else e->lemma.at[e->lemma.size++] = l;
  }
  return size;
}

static void unmark_analyzed(engine *e) {
  EACH(var, v, e->analyzed) e->vars[v].mark = 0;
}

// The resolvent is the reason without its pivot, so it replaces the reason; and the conflict too,
// if it subsumes that. Gives the new clause, which is false.
static handle strengthen(engine *e, handle conflict, lit pivot, bool subsumes_conflict) {
  const handle reason = reason_of(e, pivot);
  const clause *c = clause_at(e, ref_of(reason));
  uint32_t glue = glue_of(c);
  if (subsumes_conflict) glue = MAX(glue, glue_of(clause_at(e, ref_of(conflict))));
  e->lemma.size = 0;
  for (uint32_t i = 0; i < c->size; i++)
    if (c->lits[i] != pivot && level_of(e, c->lits[i])) PUSH(e->context, e->lemma, c->lits[i]);
  const lit_span lits = span_of(&e->lemma);
  order_for_watching(e, e->lemma.at, lits.size);
  justify_by_trail(e, lits, conflict);
  const handle shorter = derive(e, lits, glue == IRREDUNDANT ? glue : MIN(glue, lits.size - 1));
  delete_clause(e, reason);
  if (subsumes_conflict) delete_clause(e, conflict);
  e->stats.strengthened++;
  export_learned(e, lits, glue);
  return shorter;
}

// Resolves until one literal of the current level is left, and puts that first in the lemma. Gives
// a strengthened clause to start again from, or else NO_CLAUSE.
static handle resolve_to_uip(engine *e, handle conflict, glue_usage *usage) {
  OBSERVE(conflict, e, lits_of(e, &conflict));
  e->analyzed.size = e->lemma.size = 0;
  PUSH(e->context, e->lemma, NO_LIT);
  if (!is_binary(conflict)) note_use(e, clause_at(e, ref_of(conflict)), usage);
  uint32_t open = 0;
  const uint32_t conflict_size = merge(e, lits_of(e, &conflict), &open);
  const lit *at = e->trail + e->assigned;
  for (uint32_t steps = 0;; steps++) {
    const assignment *a = NULL;
    do a = e->vars + var_of(*--at);
    while (!a->mark || a->level != e->level);
    if (!--open) break;
    if (UNLIKELY(a->kind == BY_THEORY)) explain_variable(e, var_of(*at));
    OBSERVE(resolve, e, *at);
    if (a->kind == BY_BINARY) {
      merge(e, (lit_span){&a->reason, 1}, &open);
      continue;
    }
    clause *c = clause_at(e, a->reason);
    note_use(e, c, usage);
    const uint32_t reason_size = merge(e, clause_lits(c), &open);
    const size_t size = open + e->lemma.size - 1;
    if (UNLIKELY(size < reason_size) && size > 1 && e->options.strengthen && !c->garbage)
      return strengthen(e, conflict, *at, !steps && size < conflict_size);
  }
  e->lemma.at[0] = negate(*at);
  return NO_CLAUSE;
}

// The marks tell which reasons were resolved with, but not which root literals those had.
static void justify_lemma(engine *e, handle conflict) {
  if (e->cleaned != e->stats.fixed || e->theory_count) {
    justify_by_trail(e, span_of(&e->lemma), conflict);
    return;
  }
  RESERVE(e->context, e->proof_stack, e->analyzed.size + e->touched.size);
  var *resolved = e->proof_stack.at;
  size_t count = 0;
  EACH(lit, l, e->lemma) e->vars[var_of(l)].mark |= IN_LEMMA;
  EACH(var, v, e->analyzed) {
    resolved[count] = v;
    count += !(e->vars[v].mark & IN_LEMMA);
  }
  EACH(var, v, e->touched) {
    resolved[count] = v;
    count += (e->vars[v].mark & (SEEN | IMPLIED)) == IMPLIED;
  }
  justify_by_reasons(e, resolved, count, conflict);
}

analysis analyze(engine *e, handle conflict, glue_usage *usage) {
  e->analyzed.size = 0;
  for (;;) {
    const analysis result = meet_conflict(e, conflict);
    if (result != LEARNED) return result;
    const handle stronger = resolve_to_uip(e, conflict, usage);
    if (!is_clause(stronger)) break;
    unmark_analyzed(e);
    conflict = stronger;
  }
  minimize_lemma(e);
  if (e->proof) justify_lemma(e, conflict);
  while (e->touched.size) e->vars[POP(e->touched)].mark &= SEEN;
  return LEARNED;
}

bool analyze_reason_side(engine *e, size_t limit) {
  const size_t before = e->analyzed.size;
  for (size_t i = 1; i < e->lemma.size && e->analyzed.size <= limit; i++) {
    const handle reason = reason_of(e, negate(e->lemma.at[i]));
    if (!is_clause(reason)) continue;
    const lit_span lits = lits_of(e, &reason);
    EACH(lit, l, lits) {
      assignment *a = e->vars + var_of(l);
      if (a->mark || !a->level) continue;
      a->mark = SEEN;
      PUSH(e->context, e->analyzed, var_of(l));
    }
  }
  if (e->analyzed.size <= limit) return true;
  while (e->analyzed.size > before) e->vars[POP(e->analyzed)].mark = 0;
  return false;
}

handle jump(engine *e) {
  unmark_analyzed(e);
  const lit_span lits = span_of(&e->lemma);
  OBSERVE(jump, e, lits);
  backjump(e, e->level, lits.size > 1 ? level_of(e, lits.at[1]) : 0);
  const uint32_t glue = MIN(lemma_glue(e), MAX_GLUE);
  const handle learned = derive(e, lits, glue);
  if (is_clause(learned)) imply(e, lits.at[0], learned);
  export_learned(e, lits, glue);
  return learned;
}

static inline void reach(engine *e, lit l) {
  assignment *a = e->vars + var_of(l);
  if (a->mark || !a->level) return;
  a->mark = SEEN;
  PUSH(e->context, e->analyzed, var_of(l));
  if (a->kind == BY_NOTHING) PUSH(e->context, e->lemma, l);
}

void analyze_to_decisions(engine *e, lit_span conflict) {
  e->analyzed.size = e->lemma.size = 0;
  EACH(lit, l, conflict) reach(e, e->values[l] > 0 ? negate(l) : l);
  EACH(var, v, e->analyzed) {
    const assignment *a = e->vars + v;
    if (a->kind == BY_THEORY) explain_variable(e, v);
    if (a->kind == BY_BINARY) reach(e, a->reason);
    if (a->kind != BY_LONG) continue;
    const lit_span lits = clause_lits(clause_at(e, a->reason));
    EACH(lit, l, lits) reach(e, l);
    tick(e, 1);
  }
  unmark_analyzed(e);
}

void analyze_core(engine *e, lit failed) {
  analyze_to_decisions(e, (lit_span){&failed, 1});
  PUSH(e->context, e->lemma, negate(failed));
}
