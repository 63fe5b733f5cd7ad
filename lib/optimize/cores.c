// Core-guided search by OLL (Morgado, Dodaro and Marques-Silva, 2014). Terms that cannot all be had
// give their least weight to the lower bound, and a new term with that weight asks that no second
// one of them is lost.
//
// Only the heavy terms are assumed at first, and a term too heavy for any better model becomes a
// clause (stratification and hardening: Ansótegui, Bonet, Gabàs and Levy, 2012). New terms wait
// until the old ones can all be had (Berg and Järvisalo, 2017), as long as cores come easily.
// Exhausting a new sum, and the search for groups that exclude each other, are RC2's.
#include "optimize/cores.h"
#include "base/sort.h"
#include "optimize/at_most_one.h"
#include "optimize/disjoint.h"

// A stratum reaches this far below its heaviest term.
enum { STRATUM_PERCENT = 50 };
enum { EXHAUST_CONFLICTS = 1500 };
// New terms wait for at most so many conflicts. Without them the remaining cores get ever harder.
enum { WAITING_CONFLICTS = 300 };
// After so many cores in a row that propagation alone has found, one pass looks for many.
enum { EASY_STREAK = 3 };

// ---- Which terms to assume ----

// False if no term is below it.
static bool lower_threshold(core_search *s) {
  uint64_t heaviest = 0;
  EACH(term, x, s->terms) {
    if (x.weight < s->threshold) heaviest = MAX(heaviest, x.weight);
  }
  s->threshold = heaviest - (uint64_t)((double)heaviest * STRATUM_PERCENT / 100);
  return heaviest;
}

static void harden_and_assume(core_search *s) {
  const uint64_t gap = s->objective->upper - s->objective->lower;
  uint32_t kept = 0;
  s->assumed.size = 0;
  s->places.size = 0;
  EACH(term, x, s->terms) {
    if (x.weight >= gap) {
      add_guarded_unit(s->task, x.wanted);
      s->task->engine->stats.hardened++;
      s->hardened++;
    }
    if (x.weight >= gap || !x.weight) continue;
    if (x.weight >= s->threshold) {
      PUSH(s->task->context, s->assumed, x.wanted);
      PUSH(s->task->context, s->places, kept);
    }
    s->terms.at[kept++] = x;
  }
  s->terms.size = kept;
  tick(s->task->engine, kept / 4);
}

// ---- Cores ----

static void make_promise(core_search *s, promise p) {
  if (p.bound <= s->sums.nodes.at[p.sum].size) PUSH(s->task->context, s->promises, p);
}

static void take_next_core(core_search *s) {
  for (; s->found.at[s->next_found] != END_OF_CORE; s->next_found++)
    PUSH(s->task->context, s->core.places, s->places.at[s->found.at[s->next_found]]);
  s->core.lemma = s->found.at[s->next_found + 1];
  s->next_found += 2;
  begin_shrinking(s->task, s->terms.at, &s->core);
}

// Encodings tend to number related variables together, and a totalizer that pairs related inputs
// has subtotals that are worth learning about.
static void sort_inputs(context *c, u32_vector *lits) {
  u64_vector ranks = {0};
  EACH(lit, l, *lits) PUSH(c, ranks, keyed(l, 0));
  sort_by_key(c, &ranks);
  for (size_t i = 0; i < ranks.size; i++) lits->at[i] = key_of(ranks.at[i]);
  RELEASE(c, ranks);
}

// Moves the least weight of the core from each of its terms to the lower bound.
static void relax_core(core_search *s) {
  term_core *core = &s->core;
  if (!core->places.size) {
    certify_exhaustion(s->task, core->lemma);
    s->objective->lower = s->objective->upper;
    return;
  }
  uint64_t least = UINT64_MAX;
  EACH(uint32_t, i, core->places) least = MIN(least, s->terms.at[i].weight);
  s->objective->lower += least;
  s->assumed.size = 0;
  EACH(uint32_t, i, core->places) {
    term *x = s->terms.at + i;
    x->weight -= least;
    PUSH(s->task->context, s->assumed, x->wanted);
    if (x->bound) make_promise(s, (promise){least, x->sum, x->bound + 1, false});
  }
  sort_inputs(s->task->context, &s->assumed);
  const checker_leaves leaves = certify_core(s->task, span_of(&s->assumed), least, core->lemma);
  if (s->assumed.size > 1) {
    const uint32_t sum = new_sum(s->task->context, &s->sums, span_of(&s->assumed), leaves.first);
    make_promise(s, (promise){least, sum, 2, !core->is_minimal});
  }
  s->task->engine->stats.cores++;
  core->places.size = 0;
}

static void work_on_core(core_search *s) {
  if (!s->core.places.size) take_next_core(s);
  if (shrink_core(s->objective, s->terms.at, &s->core)) relax_core(s);
}

// Raises the bound of a new sum while that alone is a core. False if it runs out of inputs.
static bool exhaust(core_search *s, promise *p) {
  for (; p->bound <= s->sums.nodes.at[p->sum].size; p->bound++) {
    const lit output = fewer_than(s->task, &s->sums, p->sum, p->bound);
    if (is_settled(s->objective) || task_stopped(s->task) ||
        task_search(s->task, (lit_span){&output, 1}, EXHAUST_CONFLICTS) != SEARCH_UNSAT)
      return true;
    certify_core(s->task, LITS(output), p->weight, prove_core(s->task));
    s->objective->lower += p->weight;
    s->task->engine->stats.exhausted++;
  }
  return false;
}

// An output that is a term already gains the weight.
static void keep_promises(core_search *s) {
  context *c = s->task->context;
  table places = {0};
  for (size_t i = 0; i < s->terms.size; i++)
    if (s->terms.at[i].bound) table_insert(c, &places, s->terms.at[i].wanted + 1U, i);
  EACH(promise, p, s->promises) {
    if (p.is_loose && !exhaust(s, &p)) continue;
    const lit output = fewer_than(s->task, &s->sums, p.sum, p.bound);
    if (!table_find(&places, output + 1U)) {
      table_insert(c, &places, output + 1U, s->terms.size);
      PUSH(c, s->terms, (term){0, output, p.sum, p.bound});
    }
    s->terms.at[table_find(&places, output + 1U)->value].weight += p.weight;
  }
  s->promises.size = 0;
  table_release(c, &places);
}

// ---- Steps ----

static void seek_disjoint_cores(core_search *s) {
  const int64_t count = find_disjoint_cores(s->task, span_of(&s->assumed), &s->found);
  s->task->engine->stats.disjoint_cores += count;
  if (count < EASY_STREAK) s->easy_cores = 0;
}

static void take_model(core_search *s) {
  objective *o = s->objective;
  o->offer(o);
  if (is_settled(o)) return;
  if (s->promises.size) keep_promises(s);
  else if (!lower_threshold(s))
    fail(s->task->context, PAWL_ERROR_CHECK, "internal error: the bounds on the cost do not meet");
}

static void search_once(core_search *s, int64_t conflicts) {
  const statistics *stats = &s->task->engine->stats;
  const int64_t before = stats->conflicts;
  return_to_best(s->objective);
  const search_result result = task_search(s->task, span_of(&s->assumed), conflicts);
  const bool was_easy = result == SEARCH_UNSAT && stats->conflicts - before <= 1;
  s->easy_cores = was_easy ? s->easy_cores + 1 : 0;
  if (result == SEARCH_SAT) take_model(s);
  if (result != SEARCH_UNSAT) return;
  fill_with(s->task->context, &s->found, span_of(&s->task->core));
  PUSH(s->task->context, s->found, END_OF_CORE);
  PUSH(s->task->context, s->found, prove_core(s->task));
}

static void begin(core_search *s, objective *o) {
  *s = (core_search){.objective = o, .task = o->task, .threshold = UINT64_MAX};
  s->core.start = s->task->engine->stats.ticks;
  EACH(term, x, o->terms) PUSH(s->task->context, s->terms, x);
  merge_exclusive_terms(o, &s->terms);
  if (!lower_threshold(s)) s->threshold = 1;
}

static void seek_cores(core_search *s, int64_t conflicts) {
  if (!s->promises.size) s->promises_due = s->task->engine->stats.conflicts + WAITING_CONFLICTS;
  s->found.size = 0;
  s->next_found = 0;
  forget_lemmas(s->task);
  harden_and_assume(s);
  // Hardened terms are clauses, by which the others may now exclude each other.
  if (2 * s->hardened > s->terms.size && s->terms.size > 1) {
    merge_exclusive_terms(s->objective, &s->terms);
    s->hardened = 0;
  } else if (s->easy_cores >= EASY_STREAK) seek_disjoint_cores(s);
  else search_once(s, conflicts);
}

void step_by_cores(core_search *s, objective *o, int64_t conflicts) {
  if (!s->objective) begin(s, o);
  else if (s->core.places.size || s->next_found < s->found.size) work_on_core(s);
  else if (s->promises.size && s->task->engine->stats.conflicts > s->promises_due) keep_promises(s);
  else seek_cores(s, conflicts);
}

// ---- Upkeep ----

void copy_core_search(core_search *s, objective *o) {
  if (!s->objective) return;
  context *c = o->task->context;
  s->objective = o;
  s->task = o->task;
  COPY(c, s->terms);
  COPY(c, s->promises);
  COPY(c, s->assumed);
  COPY(c, s->places);
  COPY(c, s->found);
  copy_core(c, &s->core);
  copy_totalizers(c, &s->sums);
}

void release_core_search(context *c, core_search *s) {
  RELEASE(c, s->terms);
  RELEASE(c, s->promises);
  RELEASE(c, s->assumed);
  RELEASE(c, s->places);
  RELEASE(c, s->found);
  release_core(c, &s->core);
  release_totalizers(c, &s->sums);
}
