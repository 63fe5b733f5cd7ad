// The rule Forget, by tiers of glue (Audemard and Simon, "Predicting Learnt Clauses Quality"; Oh,
// "Between SAT and UNSAT"). The first tier stays while it is used now and then, the second while it
// is used in every round, and of the rest the better part. The tiers' limits follow the glues that
// analysis really uses.
#include "base/sort.h"
#include "engine/clauses.h"
#include "search/rules.h"
#include <string.h>

uint32_t glue_limit(const glue_usage *usage, double share) {
  uint64_t total = 0, sum = 0;
  for (uint32_t glue = 0; glue < USAGE_GLUES; glue++) total += usage->by_glue[glue];
  for (uint32_t glue = 0; glue < USAGE_GLUES - 1; glue++) {
    sum += usage->by_glue[glue];
    if ((double)sum >= share * (double)total) return MAX(glue, 1);
  }
  return USAGE_GLUES - 1;
}

// Ages every learned clause, and lists those that no tier protects, worst first.
static void list_candidates(search_state *s, u64_vector *candidates) {
  engine *e = s->engine;
  const glue_usage *usage = s->forgetting.usage + s->mode.stable;
  const uint32_t tier1 = glue_limit(usage, 0.5), tier2 = glue_limit(usage, 0.9);
  EACH_CLAUSE(e, ref, e->first_learned) {
    clause *c = clause_at(e, ref);
    if (!c->learned) continue;
    const unsigned used = c->used;
    c->used -= used > 0;
    if ((c->glue <= tier1 && used) || (c->glue <= tier2 && used >= MAX_USED - 1)) continue;
    if (is_reason(e, ref)) continue;
    const uint32_t badness = (uint32_t)c->glue << 16 | MIN(c->size, UINT16_MAX);
    PUSH(e->context, *candidates, keyed(~badness, ref));
  }
  sort_by_key(e->context, candidates);
}

void forget(search_state *s) {
  engine *e = s->engine;
  const double rounds = (double)++s->forgetting.rounds;
  u64_vector candidates = {0};
  list_candidates(s, &candidates);
  const double share = 0.9 - 0.4 / log10(rounds + 9);
  candidates.size = (size_t)(share * (double)candidates.size);
  EACH(uint64_t, word, candidates) delete_clause(e, long_handle(payload_of(word)));
  e->stats.forgotten += (int64_t)candidates.size;
  RELEASE(e->context, candidates);
  collect_garbage(e);
  s->forgetting.due =
      e->stats.conflicts + (int64_t)((double)e->options.forget_interval * sqrt(rounds));
  report(e, "forget");
}

static bool has_all_marked(const engine *e, const clause *c, uint32_t marked) {
  if (c->size <= marked) return false;
  uint32_t spare = c->size - marked;
  for (uint32_t i = 0; i < c->size; i++)
    if (!e->marks[c->lits[i]] && !spare--) return false;
  return true;
}

// Conflicts in a row often differ only in that the later one needs less.
void forget_subsumed(search_state *s, handle learned) {
  engine *e = s->engine;
  forgetting *f = &s->forgetting;
  if (!is_clause(learned)) return;
  if (f->collections != e->collections) f->recent_count = 0;
  f->collections = e->collections;
  const lit_span lits = lits_of(e, &learned);
  EACH(lit, l, lits) e->marks[l] = 1;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < f->recent_count; i++) {
    const clause_ref ref = f->recent[i];
    const clause *c = clause_at(e, ref);
    if (c->garbage || !c->learned) continue;
    if (has_all_marked(e, c, lits.size) && !is_reason(e, ref)) {
      delete_clause(e, long_handle(ref));
      e->stats.subsumed++;
    } else f->recent[kept++] = ref;
  }
  EACH(lit, l, lits) e->marks[l] = 0;
  f->recent_count = kept;
  if (is_binary(learned)) return;
  if (kept == RECENT) memmove(f->recent, f->recent + 1, --f->recent_count * sizeof *f->recent);
  f->recent[f->recent_count++] = ref_of(learned);
}
