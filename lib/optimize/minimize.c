// The cores get most of the work. At growing intervals each other method is granted a share of
// what they have used. That share rises while the method pays, and falls while it does not. A turn
// that pays well is repeated at once.
#include "optimize/minimize.h"
#include "optimize/local_search.h"

typedef struct {
  int64_t first, least, most; // In percent of the ticks on cores.
} share_range;

static const share_range SHARES[SIDE_METHODS] = {
    [LOCAL_SEARCH] = {30, 2, 30}, [GREEDY_SEARCH] = {30, 3, 30}, [BRANCH_AND_BOUND] = {20, 6, 400}};

// A share rises or falls by these factors. The steep rise is for a method that may soon finish.
enum { RISE = 2, STEEP_RISE = 4, FALL = 3 };

// A grant is of the ticks on cores and these.
enum { BASE_TICKS = 10000 };

// If the cores have few conflicts, the first grant comes after so many ticks, and after so many
// passes over the formula.
enum { FIRST_TICKS = 1000000, FIRST_PASSES = 10 };

// A method pays if one turn closes at least this part of the gap between the bounds.
enum { GAP_DIVISOR = 10 };

// The cores have stalled if from one grant to the next they gain at most this part of the gap.
enum { STALL_DIVISOR = 3 };

// The share of local search while it has found the best model and the cores have stalled. They may
// then be looking for a model, which it is better at. That ends when the work has grown so many
// times since its find.
enum { LEADING_LOCAL_PERCENT = 50, LEADING_LOCAL_GROWTH = 8 };

// Branch and bound may soon finish if it prunes below this level on average. It then keeps its
// share, and gets more once the cores have stalled.
enum { SHALLOW_DEPTH = 18 };

// A shorter turn of branch and bound tells too little about that. It is for each conflict of the
// option bound_interval.
enum { LEAST_BOUND_TICKS = 400 };

static uint64_t gap_of(const objective *o) { return is_settled(o) ? 0 : o->upper - o->lower; }

// ---- Grants ----

static bool is_grant_due(const minimizer *m, const engine *e) {
  const int64_t first = MAX(FIRST_TICKS, FIRST_PASSES * formula_size(e));
  return m->conflicts >= m->interval || m->ticks >= MAX(first, m->earlier_ticks);
}

static void grant_ticks(minimizer *m, const objective *o) {
  const int64_t effort = o->task->engine->options.anytime_effort;
  for (side_method method = 0; method < SIDE_METHODS; method++) {
    allowance *a = m->allowances + method;
    const int64_t ticks = (m->ticks + BASE_TICKS) / 100 * a->percent;
    a->credit += method == BRANCH_AND_BOUND ? ticks : ticks / 100 * effort;
  }
  m->are_cores_stalled = o->lower - m->lower_at_grant <= gap_of(o) / STALL_DIVISOR;
  m->lower_at_grant = o->lower;
  m->interval += m->interval / 2 + 1;
  m->earlier_ticks += m->ticks;
  m->conflicts = 0;
  m->ticks = 0;
}

// ---- Turns ----

// A turn begins with a pass over the formula, which should be the lesser part of it.
static bool can_afford_turn(const minimizer *m, const engine *e, side_method method) {
  const int64_t more =
      method == BRANCH_AND_BOUND ? LEAST_BOUND_TICKS * e->options.bound_interval : 0;
  return m->allowances[method].credit > formula_size(e) + more;
}

static bool open_turn(minimizer *m, const objective *o) {
  for (side_method method = 0; method < SIDE_METHODS && !m->turn.is_open; method++)
    if (can_afford_turn(m, o->task->engine, method))
      m->turn = (side_turn){.is_open = true,
                            .method = method,
                            .upper = o->upper,
                            .gap = gap_of(o),
                            .credit = m->allowances[method].credit};
  return m->turn.is_open;
}

static bool does_local_search_lead(const minimizer *m, const objective *o) {
  const bool is_recent = m->earlier_ticks / LEADING_LOCAL_GROWTH <= m->local_best_at;
  return m->local_best == o->upper && is_recent && m->are_cores_stalled;
}

static int64_t next_share(const minimizer *m, const objective *o) {
  const side_turn *t = &m->turn;
  if (t->method == LOCAL_SEARCH && does_local_search_lead(m, o)) return LEADING_LOCAL_PERCENT;
  const bool has_paid = t->upper - o->upper > t->gap / GAP_DIVISOR;
  const bool is_shallow = t->record.depths < SHALLOW_DEPTH * t->record.prunings;
  int64_t percent = m->allowances[t->method].percent;
  if (is_shallow) percent *= m->are_cores_stalled ? STEEP_RISE : 1;
  else if (!has_paid) percent /= FALL;
  else if (t->method != BRANCH_AND_BOUND) percent *= RISE;
  return MAX(SHARES[t->method].least, MIN(percent, SHARES[t->method].most));
}

// Whether the part of the gap that the turn has closed is larger than its part of the work.
static bool deserves_repeat(const minimizer *m, const objective *o) {
  const side_turn *t = &m->turn;
  const double work = (double)(m->earlier_ticks + m->ticks + t->credit);
  return (double)(t->upper - o->upper) * work > (double)t->gap * (double)t->credit;
}

static void close_turn(minimizer *m, const objective *o) {
  side_turn *t = &m->turn;
  allowance *a = m->allowances + t->method;
  if (t->method == LOCAL_SEARCH && o->upper < t->upper) {
    m->local_best = o->upper;
    m->local_best_at = m->earlier_ticks;
  }
  a->percent = next_share(m, o);
  a->credit = deserves_repeat(m, o) ? t->credit : MIN(a->credit, 0);
  t->is_open = false;
}

static void take_turn(minimizer *m, objective *o) {
  const side_method method = m->turn.method;
  const term_vector *refined = m->cores.objective ? &m->cores.terms : NULL;
  allowance *a = m->allowances + method;
  const int64_t start = task_clock(o->task);
  return_to_best(o);
  if (method == LOCAL_SEARCH) search_locally(o, a->credit);
  else if (method == GREEDY_SEARCH) search_greedily(o, &m->greedy, a->credit);
  else branch_and_bound(o, refined, a->credit, &m->turn.record);
  const int64_t spent = task_clock(o->task) - start;
  if (method == LOCAL_SEARCH) count_as_overhead(&o->task->solver->search, spent);
  a->credit -= spent;
  if (a->credit <= 0 || !task_stopped(o->task)) close_turn(m, o);
}

static void give_cores_a_step(minimizer *m, objective *o) {
  const statistics *stats = &o->task->engine->stats;
  const int64_t conflicts = stats->conflicts;
  const int64_t ticks = task_clock(o->task);
  step_by_cores(&m->cores, o, m->interval - m->conflicts);
  m->conflicts += stats->conflicts - conflicts;
  m->ticks += task_clock(o->task) - ticks;
}

static void take_step(minimizer *m, objective *o) {
  const engine *e = o->task->engine;
  if (!e->options.core_guided) branch_and_bound(o, NULL, INT64_MAX, &(pruning_record){0});
  else if (open_turn(m, o)) take_turn(m, o);
  else if (is_grant_due(m, e)) grant_ticks(m, o);
  else give_cores_a_step(m, o);
}

static void begin(minimizer *m, objective *o) {
  const engine *e = o->task->engine;
  o->lower = o->offset;
  o->first_scaffolding = e->variables;
  o->last_return = o->task->start_ticks;
  m->has_begun = true;
  m->interval = e->options.bound_interval;
  m->lower_at_grant = o->lower;
  for (side_method method = 0; method < SIDE_METHODS; method++)
    m->allowances[method].percent = SHARES[method].first;
}

void minimize(minimizer *m, objective *o) {
  if (!m->has_begun) begin(m, o);
  while (!is_settled(o) && !task_stopped(o->task)) take_step(m, o);
}

// ---- Upkeep ----

void copy_minimizer(minimizer *m, objective *o) {
  copy_core_search(&m->cores, o);
  copy_greedy(o->task->context, &m->greedy);
}

void release_minimizer(context *c, minimizer *m) {
  release_core_search(c, &m->cores);
  release_greedy(c, &m->greedy);
}
