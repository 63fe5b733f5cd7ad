// Vivification (Piette, Hamadi and Saïs, "Vivifying Propositional Clausal Formulae"; Luo et al.,
// "An Effective Learnt Clause Minimization Approach"). The literals of a clause are made false one
// by one, with propagation over the other clauses. If a few of them already lead to a conflict, or
// make another literal of the clause true or false, then a shorter clause is implied.
//
// Literals are tried in the order of their frequency and clauses by their first literals, so that
// one clause can keep the decisions of the last.
#include "base/sort.h"
#include "engine/analyze.h"
#include "simplify/techniques.h"

enum { MAX_SIZE = 10000 };

typedef struct {
  engine *engine;
  uint32_t *counts; // By literal, in the candidates.
  u64_vector candidates, sorted;
  u32_vector lits; // Of the clause at hand, most frequent first, without those false at the root.
} vivifier;

// Lower for a more frequent literal. The low bits tell apart most literals with equal counts.
static inline uint32_t rank_of(const vivifier *v, lit l) {
  return ~(MIN(v->counts[l], 0xffffU) << 16 | (l & 0xffff));
}

static bool in_tier(const clause *c, uint32_t low, uint32_t high) {
  return glue_of(c) >= low && glue_of(c) <= high && c->size <= MAX_SIZE;
}

// Those not yet tried in this cycle; or, if there are none, all of them in a new cycle.
static void list_candidates(vivifier *v, uint32_t low, uint32_t high) {
  engine *e = v->engine;
  for (int pass = 0; pass < 2 && !v->candidates.size; pass++)
    EACH_CLAUSE(e, ref, high == IRREDUNDANT ? 0 : e->first_learned) {
      clause *c = clause_at(e, ref);
      if (!in_tier(c, low, high)) continue;
      for (uint32_t i = 0; !pass && i < c->size; i++) v->counts[c->lits[i]]++;
      if (pass) c->vivified = false;
      if (!c->vivified) PUSH(e->context, v->candidates, ref);
    }
}

// By the best literal, and then by the second best.
static void sort_candidates(vivifier *v) {
  for (int place = 2; place--;) {
    for (size_t i = 0; i < v->candidates.size; i++) {
      const clause_ref ref = payload_of(v->candidates.at[i]);
      const lit_span lits = clause_lits(clause_at(v->engine, ref));
      uint32_t best[2] = {UINT32_MAX, UINT32_MAX};
      EACH(lit, l, lits) {
        best[1] = MIN(best[1], MAX(best[0], rank_of(v, l)));
        best[0] = MIN(best[0], rank_of(v, l));
      }
      v->candidates.at[i] = keyed(best[place], ref);
      tick(v->engine, 1);
    }
    sort_by_key(v->engine->context, &v->candidates);
  }
}

static void sort_literals(vivifier *v, lit_span lits) {
  engine *e = v->engine;
  v->sorted.size = v->lits.size = 0;
  EACH(lit, l, lits) {
    if (!root_value(e, l)) PUSH(e->context, v->sorted, keyed(rank_of(v, l), l));
  }
  sort_by_key(e->context, &v->sorted);
  EACH(uint64_t, word, v->sorted) PUSH(e->context, v->lits, payload_of(word));
}

// Falsifies literals until there is a conflict or one is true, which it then puts in `implied`.
static handle falsify(vivifier *v, clause_ref ref, lit *implied) {
  engine *e = v->engine;
  uint32_t level = 0;
  EACH(lit, l, v->lits) {
    if (level < e->level && decision_of(e, level + 1) == negate(l)) {
      level++;
      continue;
    }
    if (!e->values[l] || level_of(e, l) > level) backtrack(e, level);
    if (e->values[l] < 0) continue;
    if (e->values[l] > 0) return reason_of(e, *implied = l);
    decide(e, negate(l));
    level++;
    const handle conflict = propagate_without(e, ref);
    if (is_clause(conflict)) return conflict;
  }
  return NO_CLAUSE;
}

// Replaces the clause by e->lemma, which is justified and made of literals that have values.
static void replace(vivifier *v, clause_ref ref) {
  engine *e = v->engine;
  const lit_span lits = span_of(&e->lemma);
  const uint32_t glue = glue_of(clause_at(e, ref));
  uint32_t first = 0, second = 0; // The two highest levels.
  EACH(lit, l, lits) {
    if (!e->values[l]) second = first, first = UINT32_MAX;
    else second = MAX(second, MIN(first, level_of(e, l))), first = MAX(first, level_of(e, l));
  }
  backtrack(e, MIN(second ? second - 1 : 0, e->level));
  if (lits.size > 1) order_for_watching(e, e->lemma.at, lits.size);
  const handle h = derive(e, lits, glue == IRREDUNDANT ? glue : MIN(glue, lits.size - 1));
  if (lits.size > 2) {
    clause_at(e, ref_of(h))->used = clause_at(e, ref)->used;
    clause_at(e, ref_of(h))->vivified = true;
  }
  delete_clause(e, long_handle(ref));
  e->stats.vivified++;
  if (lits.size > 1) share_clause(e, lits, glue);
  if (lits.size == 1) propagate_root(e);
}

static bool is_learned(const engine *e, handle h) {
  return !is_binary(h) && clause_at(e, ref_of(h))->learned;
}

static bool subsumes(vivifier *v, handle h) {
  engine *e = v->engine;
  const lit_span lits = lits_of(e, &h);
  bool all = true;
  set_marks(e, span_of(&v->lits), 1);
  EACH(lit, l, lits) all &= e->marks[l] || root_value(e, l) < 0;
  set_marks(e, span_of(&v->lits), 0);
  return all;
}

// The other clauses imply this one as it is. Drops it if that loses nothing.
static void drop_if_redundant(vivifier *v, clause_ref ref, handle conflict, bool implied) {
  engine *e = v->engine;
  clause *c = clause_at(e, ref);
  if (subsumes(v, conflict)) {
    if (is_learned(e, conflict)) {
      clause *stronger = clause_at(e, ref_of(conflict));
      if (!c->learned) promote(e, ref_of(conflict));
      else stronger->glue = MIN(stronger->glue, c->glue);
    }
  } else if (c->learned) {
    if (!implied) return;
  } else {
    if (is_learned(e, conflict)) return;
    EACH(var, x, e->analyzed) {
      if (e->vars[x].kind == BY_LONG && clause_at(e, e->vars[x].reason)->learned) return;
    }
  }
  delete_clause(e, long_handle(ref));
  e->stats.subsumed++;
}

// Every literal was a decision. If the last one also fails when made true, it can go.
static void try_last_literal(vivifier *v, clause_ref ref) {
  engine *e = v->engine;
  const lit last = POP(v->lits);
  backtrack(e, e->level - 1);
  decide(e, last);
  const handle conflict = propagate_without(e, ref);
  if (is_clause(conflict)) {
    justify_by_cases(e, span_of(&v->lits), long_handle(ref), last, conflict);
    e->lemma.size = 0;
    EACH(lit, l, v->lits) PUSH(e->context, e->lemma, l);
    replace(v, ref);
  } else backtrack(e, e->level - 1);
}

static void vivify_clause(vivifier *v, clause_ref ref) {
  engine *e = v->engine;
  const lit_span lits = clause_lits(clause_at(e, ref));
  clause_at(e, ref)->vivified = true;
  tick(e, 2 + lits.size / 2);
  if (is_reason(e, ref)) backtrack(e, level_of(e, lits.at[e->values[lits.at[0]] <= 0]) - 1);
  if (is_satisfied(e, lits)) {
    delete_clause(e, long_handle(ref));
    return;
  }
  sort_literals(v, lits);
  lit implied = NO_LIT;
  const handle found = falsify(v, ref, &implied);
  const handle conflict = is_clause(found) ? found : long_handle(ref);
  if (implied == NO_LIT) analyze_to_decisions(e, lits_of(e, &conflict));
  else {
    analyze_to_decisions(e, (lit_span){&implied, 1});
    PUSH(e->context, e->lemma, implied);
  }
  // The lemma may be no better than the clause that was found, and would then only repeat it.
  const bool known =
      is_clause(found) && e->lemma.size >= lits_of(e, &found).size && subsumes(v, found);
  if (e->lemma.size < lits.size && !known) {
    justify_by_trail(e, span_of(&e->lemma), conflict);
    if (is_clause(found) && implied == NO_LIT) backtrack(e, e->level - 1);
    replace(v, ref);
  } else if (is_clause(found)) {
    drop_if_redundant(v, ref, conflict, implied != NO_LIT);
    if (implied == NO_LIT) backtrack(e, e->level - 1);
  } else if (e->level == v->lits.size) try_last_literal(v, ref);
}

void vivify(engine *e, int64_t deadline, uint32_t low, uint32_t high) {
  if (low > high || !may_go_on(e, deadline) || !use_watches(e)) return;
  context *c = e->context;
  const int64_t start = e->stats.ticks;
  vivifier v = {.engine = e};
  v.counts = allocate_zeroed(c, 2 * (size_t)e->variables, sizeof *v.counts);
  list_candidates(&v, low, high);
  sort_candidates(&v);
  deadline += e->stats.ticks - start;
  for (size_t i = 0; i < v.candidates.size && may_go_on(e, deadline); i++)
    if (!clause_at(e, payload_of(v.candidates.at[i]))->garbage)
      vivify_clause(&v, payload_of(v.candidates.at[i]));
  backtrack(e, 0);
  deallocate(c, v.counts);
  RELEASE(c, v.candidates);
  RELEASE(c, v.sorted);
  RELEASE(c, v.lits);
}
