// OCDCL (thesis 4.1) as a theory: the implicit clauses say that a model must be cheaper than the
// best so far. A sum that reaches the bound is the rule ConflOpt, on the costly literals alone. The
// offset counts what every completion must pay, which is Prune; and a literal that would reach the
// bound is made false beforehand. The final check is Improve.
//
// With lookahead, local cores add to the sum what the open terms must cost. That finds both the
// conflicts and the literals much earlier.
#include "optimize/bound.h"
#include "optimize/local_cores.h"

// A lookahead is costly, so it is tried only if the gap to the bound is within its reach. A success
// puts the reach a little above that gap, and a failure moves it towards what was found. It creeps
// up meanwhile, so that the lookahead is never given up.
static const double REACH_MARGIN = 1.1, REACH_DECAY = 0.1, REACH_GROWTH = 1.01;

// Up to so many of the user's variables are searched through for each decision.
enum { MOST_INPUTS = 500 };

typedef struct {
  uint32_t paid, cursor, reasons, lemmas;
} bound_level;

// Why a literal must be true: while some literals are false, its negation costs so much on top of
// the paid terms.
typedef struct {
  uint64_t price;
  uint32_t first, size;         // Of those literals, in `reasons`.
  uint32_t first_lemma, lemmas; // Of the local cores that show it.
} excuse;

typedef struct {
  theory theory;
  objective *objective;
  term_vector terms;   // Heaviest first.
  uint64_t *weight_of; // By literal, below `known`: what it costs when true.
  uint32_t known;
  uint64_t offset, sum; // The latter has the offset in it.
  u32_vector paid;      // The true literals that cost something, in trail order.
  uint32_t cursor;      // The terms before it are assigned.
  VECTOR(bound_level) levels;
  u32_vector conflict;
  int64_t deadline; // By the task's clock.

  bool looks_ahead;
  local_cores cores;
  excuse *excuses;    // By variable, for the literals that this theory has implied.
  u32_vector reasons; // Those of local cores, level by level.
  uint32_t looked_at; // The size of the trail after the last lookahead, if it has not been cut.
  pruning_record *record;
  u32_vector inputs; // The variables that are decided first, if any.
} bound;

static void on_assigned(theory *t, lit_span lits) {
  bound *b = (bound *)t;
  EACH(lit, l, lits) {
    if (l >= b->known || !b->weight_of[l]) continue;
    b->paid.at[b->paid.size++] = l;
    b->sum += b->weight_of[l];
  }
}

static void on_new_level(theory *t) {
  bound *b = (bound *)t;
  PUSH(b->objective->task->context, b->levels,
       (bound_level){(uint32_t)b->paid.size, b->cursor, (uint32_t)b->reasons.size,
                     (uint32_t)b->cores.lemmas.size});
}

static void on_backtrack(theory *t, uint32_t level) {
  bound *b = (bound *)t;
  while (b->paid.size > b->levels.at[level].paid) b->sum -= b->weight_of[POP(b->paid)];
  b->cursor = b->levels.at[level].cursor;
  b->reasons.size = b->levels.at[level].reasons;
  keep_local_lemmas(&b->cores, b->levels.at[level].lemmas);
  b->levels.size = level;
  b->looked_at = 0;
}

// ---- Reasons ----

// Adds to the clause the false literals that are given, and enough of the earliest paid literals to
// reach the bound with this price, less the latest of those that are not needed for it.
static void blame(const bound *b, uint64_t price, lit_span given, u32_vector *lits) {
  task *t = b->objective->task;
  const uint64_t upper = b->objective->upper;
  uint64_t sum = b->offset + price;
  size_t count = 0;
  while (sum < upper) sum += b->weight_of[b->paid.at[count++]];
  tick(t->engine, (count + given.size) / 4);
  int8_t *marks = cover_literals(t->engine, &t->marks);
  set_marks(marks, given, 1);
  EACH(lit, l, given) PUSH(t->context, *lits, l);
  if (!marks[negate(t->guard)]) PUSH(t->context, *lits, negate(t->guard));
  while (count--) {
    const lit l = b->paid.at[count];
    if (marks[negate(l)]) continue;
    if (level_of(t->engine, l) && sum - upper >= b->weight_of[l]) sum -= b->weight_of[l];
    else PUSH(t->context, *lits, negate(l));
  }
  set_marks(marks, given, 0);
}

// The bound may have fallen since, which only makes the reason shorter.
static void on_explain(theory *t, lit implied, u32_vector *reason) {
  const bound *b = (bound *)t;
  const excuse x = b->excuses[var_of(implied)];
  cite_local_cores(&b->cores, x.first_lemma, x.lemmas);
  PUSH(b->objective->task->context, *reason, implied);
  blame(b, x.price, x.size ? (lit_span){b->reasons.at + x.first, x.size} : NO_LITS, reason);
}

// ---- Propagation ----

static handle exceed_bound(bound *b, uint64_t price, lit_span given) {
  b->conflict.size = 0;
  blame(b, price, given, &b->conflict);
  return add_axiom(b->objective->task->engine, span_of(&b->conflict), true);
}

static void demand(bound *b, lit wanted, excuse why) {
  b->excuses[var_of(wanted)] = why;
  theory_imply(b->objective->task->engine, &b->theory, wanted);
}

static void demand_heavy_terms(bound *b, uint64_t gap) {
  engine *e = b->objective->task->engine;
  const uint32_t first = b->cursor;
  for (; b->cursor < b->terms.size && b->terms.at[b->cursor].weight >= gap; b->cursor++) {
    const term x = b->terms.at[b->cursor];
    if (!e->values[x.wanted]) demand(b, x.wanted, (excuse){.price = x.weight});
  }
  tick(e, (b->cursor - first) / 4);
}

// The local cores weigh `found`, which is less than the gap. Gives whether it demanded any term.
static bool demand_beyond_cores(bound *b, uint64_t gap, uint64_t found, uint32_t first_lemma) {
  engine *e = b->objective->task->engine;
  const uint32_t first = (uint32_t)b->reasons.size;
  const lit_span reason = span_of(&b->cores.reason);
  const uint32_t lemmas = (uint32_t)b->cores.lemmas.size - first_lemma;
  bool has_demanded = false;
  for (size_t i = b->cursor; i < b->terms.size && b->terms.at[i].weight >= gap - found; i++) {
    const lit wanted = b->terms.at[i].wanted;
    const uint64_t price = found + unused_weight(&b->cores, wanted);
    if (e->values[wanted] || price < gap) continue;
    if (!has_demanded)
      EACH(lit, l, reason) PUSH(e->context, b->reasons, l);
    demand(b, wanted, (excuse){price, first, reason.size, first_lemma, lemmas});
    has_demanded = true;
  }
  return has_demanded;
}

static void adjust_reach(bound *b, uint64_t gap, uint64_t found) {
  if (found >= gap) b->objective->reach = MAX(b->objective->reach, REACH_MARGIN * (double)gap);
  else b->objective->reach = (1 - REACH_DECAY) * (double)gap + REACH_DECAY * (double)found;
}

static handle look_ahead(bound *b, uint64_t gap) {
  const task *t = b->objective->task;
  const engine *e = t->engine;
  const assumption_state *assumed = &t->solver->search.assumptions;
  if (!assumptions_hold(assumed) || b->looked_at == e->trail.size) return NO_CLAUSE;
  if ((double)gap > b->objective->reach) {
    b->objective->reach *= REACH_GROWTH;
    return NO_CLAUSE;
  }
  const uint32_t first_lemma = (uint32_t)b->cores.lemmas.size;
  const uint64_t found = find_local_cores(&b->cores, gap);
  adjust_reach(b, gap, found);
  if (found >= gap) {
    b->record->prunings++;
    b->record->depths += e->level - assumed->levels;
    cite_local_cores(&b->cores, first_lemma, (uint32_t)b->cores.lemmas.size - first_lemma);
    const handle conflict = exceed_bound(b, found, span_of(&b->cores.reason));
    keep_local_lemmas(&b->cores, first_lemma);
    return conflict;
  }
  if (!demand_beyond_cores(b, gap, found, first_lemma)) keep_local_lemmas(&b->cores, first_lemma);
  b->looked_at = e->trail.size;
  return NO_CLAUSE;
}

static handle on_propagate(theory *t) {
  bound *b = (bound *)t;
  const task *job = b->objective->task;
  const engine *e = job->engine;
  const uint64_t upper = b->objective->upper;
  if (task_clock(job) >= b->deadline) search_give_up(&job->solver->search);
  if (e->values[job->guard] <= 0) return NO_CLAUSE;
  if (b->sum >= upper) return exceed_bound(b, 0, NO_LITS);
  demand_heavy_terms(b, upper - b->sum);
  return b->looks_ahead && is_propagated(e) ? look_ahead(b, upper - b->sum) : NO_CLAUSE;
}

// ---- Decisions ----

// Where a few variables have many soft clauses, they settle all terms in few decisions. The usual
// order would take the terms themselves, since conflicts are about those.
static void list_inputs(bound *b) {
  const task *t = b->objective->task;
  const engine *e = t->engine;
  const size_t count = e->variables - t->privates.size;
  if (count > MOST_INPUTS || count >= b->terms.size) return;
  for (var v = 0; v < e->variables; v++)
    if (!is_selector(e, v)) PUSH(t->context, b->inputs, v);
}

static lit on_decide(theory *t) {
  const bound *b = (bound *)t;
  const search_state *search = &b->objective->task->solver->search;
  engine *e = search->engine;
  var best = NO_VAR;
  EACH(var, v, b->inputs) {
    if (is_assigned(e, v) || is_eliminated(e, v)) continue;
    if (best == NO_VAR || is_preferred(search, v, best)) best = v;
  }
  tick(e, b->inputs.size / 4);
  return best == NO_VAR ? NO_LIT : decision_literal(search, best);
}

// ---- A turn ----

static handle on_check(theory *t, bool *accepted) {
  objective *o = ((bound *)t)->objective;
  o->offer(o);
  *accepted = false;
  return NO_CLAUSE;
}

static void connect_bound(bound *b, objective *o, const term_vector *terms, uint64_t offset,
                          int64_t deadline) {
  engine *e = o->task->engine;
  context *c = e->context;
  *b = (bound){
      .theory = {on_assigned, on_new_level, on_backtrack, on_propagate, .explain = on_explain},
      .objective = o,
      .weight_of = allocate_zeroed(c, literal_count(e), sizeof *b->weight_of),
      .excuses = allocate_zeroed(c, e->variables, sizeof *b->excuses),
      .known = literal_count(e),
      .offset = offset,
      .sum = offset,
      .deadline = deadline};
  EACH(term, x, *terms) {
    pulse(c, b->terms.size);
    PUSH(c, b->terms, x);
    b->weight_of[negate(x.wanted)] += x.weight;
  }
  sort_terms(c, &b->terms);
  RESERVE(c, b->paid, b->terms.size);
  tick(e, e->variables / 4 + terms->size);
  connect_theory(e, &b->theory);
}

static void disconnect_bound(bound *b) {
  engine *e = b->objective->task->engine;
  disconnect_theory(e);
  if (b->looks_ahead) release_local_cores(&b->cores);
  deallocate(e->context, b->weight_of);
  deallocate(e->context, b->excuses);
  RELEASE(e->context, b->reasons);
  RELEASE(e->context, b->terms);
  RELEASE(e->context, b->paid);
  RELEASE(e->context, b->levels);
  RELEASE(e->context, b->conflict);
  RELEASE(e->context, b->inputs);
}

// Without these clauses the search would also branch on paying for soft clauses that are true.
static void tighten_terms(objective *o) {
  task *t = o->task;
  o->tight = new_guard(t);
  for (size_t i = 0; i < o->supports.size; i += 2) {
    const lit support = o->supports.at[i];
    if (is_eliminated(t->engine, var_of(support))) continue;
    add_private_clause(t, LITS(negate(o->tight), negate(support), o->supports.at[i + 1]));
  }
  RELEASE(t->context, o->supports);
}

// The refined terms prune better, but leave out the outputs that no totalizer has yet.
void branch_and_bound(objective *o, const term_vector *refined, int64_t ticks,
                      pruning_record *record) {
  engine *e = o->task->engine;
  const int64_t deadline = deadline_after(task_clock(o->task), ticks);
  if (o->supports.size) tighten_terms(o);
  const lit_span assumed = {&o->tight, o->tight != 0};
  task_assume(o->task, assumed); // So that the lookahead can leave out the hardened terms.
  bound sharper, exact;
  if (refined) connect_bound(&sharper, o, refined, o->lower, deadline);
  connect_bound(&exact, o, &o->terms, o->offset, deadline);
  exact.theory.check = on_check;
  exact.theory.decide = on_decide;
  exact.record = record;
  list_inputs(&exact);
  exact.looks_ahead = e->options.local_cores;
  if (!o->reach) o->reach = (double)o->upper;
  if (exact.looks_ahead) init_local_cores(&exact.cores, o->task, &exact.terms);
  if (task_search(o->task, assumed, 0) == SEARCH_UNSAT) {
    certify_exhaustion(o->task, prove_core(o->task));
    o->lower = o->upper;
  }
  disconnect_bound(&exact);
  if (refined) disconnect_bound(&sharper);
}
