// pawl/optimize.h: every call against brute force. An assignment is a word whose bit v - 1 says
// that v is true.
#include "calculus/monitor.h"
#include "pawl/optimize.h"
#include "pawl/propagator.h"
#include "pawl/simplify.h"
#include "support/calls.h"
#include "support/holder.h"
#include "support/options.h"

enum { MAX_SIZE = 10, ALL = 1 << MAX_SIZE };

typedef struct {
  test_formula dice;
  pawl_solver *solver;
  holder theory;
  int32_t size;
  bool is_model[ALL], is_allowed[ALL]; // The latter under the assumptions.
  i32_vector assumptions, numbers;
  u64_vector weights;
  u32_vector reported;
} trial;

static int32_t pick(trial *t, int32_t low, int32_t high) {
  return formula_pick(&t->dice, low, high);
}
static uint32_t bit(int32_t literal) { return 1U << (abs(literal) - 1); }
static bool holds(uint32_t word, int32_t literal) {
  return !(word & bit(literal)) == (literal < 0);
}
static uint32_t words(const trial *t) { return 1U << t->size; }

static int32_t random_literal(trial *t, int32_t positive_percent) {
  const int32_t variable = pick(t, 1, t->size);
  return formula_chance(&t->dice, positive_percent) ? variable : -variable;
}

static bool satisfies(uint32_t word, const int32_t *literals, size_t size) {
  while (size && !holds(word, literals[size - 1])) size--;
  return size;
}

static void add_random_clauses(trial *t, int32_t count) {
  for (const int32_t bias = pick(t, 50, 100), width = pick(t, 2, 5); count; count--) {
    int32_t literals[6];
    const size_t size = pick(t, 0, 30) ? (size_t)pick(t, width, width + 1) : 1;
    for (size_t i = 0; i < size; i++) literals[i] = random_literal(t, bias);
    if (t->theory.solver && pick(t, 0, 1)) holder_add(&t->theory, literals, size);
    else QUIETLY_ASSERT(pawl_add_clause(t->solver, literals, size) == PAWL_OK);
    for (uint32_t w = 0; w < words(t); w++) t->is_model[w] &= satisfies(w, literals, size);
  }
}

static uint32_t read_word(trial *t, uint32_t *open) {
  uint32_t word = 0;
  for (int32_t v = 1; v <= t->size; v++) {
    const int32_t value = pawl_value(t->solver, v);
    word |= value > 0 ? bit(v) : 0;
    if (open && !value) *open |= bit(v);
    QUIETLY_ASSERT(value || open);
  }
  return word;
}

static int note_model(void *data, uint64_t cost) {
  trial *t = data;
  const uint32_t word = read_word(t, NULL);
  QUIETLY_ASSERT(!cost && t->is_allowed[word]);
  PUSH(&t->dice.memory, t->reported, word);
  return 0;
}

// Gives whether there is a model.
static bool assume_at_random(trial *t, int32_t count, pawl_request *request) {
  t->assumptions.size = t->numbers.size = t->weights.size = t->reported.size = 0;
  for (; count > 0; count--) {
    const int32_t literal = random_literal(t, 70);
    PUSH(&t->dice.memory, t->assumptions, literal);
  }
  bool any = false;
  for (uint32_t w = 0; w < words(t); w++) {
    t->is_allowed[w] = t->is_model[w];
    EACH(int32_t, literal, t->assumptions) t->is_allowed[w] &= holds(w, literal);
    any |= t->is_allowed[w];
  }
  *request = (pawl_request){sizeof *request, t->assumptions.at, t->assumptions.size, t, NULL};
  return any;
}

static void make_weights(trial *t, bool soft) {
  const int32_t bits = pick(t, 0, 7) * pick(t, 0, 8), bias = pick(t, 50, 100);
  for (int32_t count = pick(t, 0, 3 * t->size); count; count--) {
    const uint64_t high = (uint64_t)pick(t, 0, 1 << 28) << 28 | (uint64_t)pick(t, 0, 1 << 28);
    PUSH(&t->dice.memory, t->weights, bits ? high >> (56 - bits) : 1);
    for (int32_t size = soft ? pick(t, 1, 3) - !pick(t, 0, 20) : 1; size; size--) {
      const int32_t literal = random_literal(t, soft ? 100 - bias : bias);
      PUSH(&t->dice.memory, t->numbers, literal);
    }
    if (soft) PUSH(&t->dice.memory, t->numbers, 0);
  }
}

static uint64_t price(const trial *t, uint32_t word, uint32_t open, bool soft) {
  uint64_t cost = 0;
  const int32_t *at = t->numbers.at;
  EACH(uint64_t, weight, t->weights) {
    size_t size = 0;
    while (soft && at[size]) size++;
    if (soft ? !satisfies(word, at, size) : holds(word, *at) && !(open & bit(*at))) cost += weight;
    at += size + 1;
  }
  return cost;
}

static bool is_partial_model(const trial *t, uint32_t word, uint32_t open) {
  for (uint32_t part = open;; part = (part - 1) & open) {
    if (!t->is_allowed[word | part]) return false;
    if (!part) return true;
  }
}

typedef enum { TOTAL, SOFT, PARTIAL, COVER, MINIMUM, ENUMERATE } trial_kind;

static uint64_t least_price(const trial *t, trial_kind kind) {
  uint64_t least = UINT64_MAX;
  for (uint32_t open = 0; open < (kind == PARTIAL ? words(t) : 1); open++)
    for (uint32_t w = 0; w < words(t); w++)
      if (!(w & open) && is_partial_model(t, w, open))
        least = MIN(least, price(t, w, open, kind == SOFT));
  return least;
}

static pawl_status ask_cheapest(trial *t, trial_kind kind, const pawl_request *request) {
  const size_t count = t->weights.size;
  if (kind == SOFT)
    return pawl_maxsat(t->solver, t->numbers.at, t->numbers.size, t->weights.at, count, request);
  return (kind == TOTAL ? pawl_optimize : pawl_optimize_partial)(t->solver, t->numbers.at,
                                                                 t->weights.at, count, request);
}

// Stops the call a few times, at any point of its work.
static void stop_early(trial *t, trial_kind kind, const pawl_request *request) {
  const uint64_t least = least_price(t, kind);
  for (int32_t stops = pick(t, 1, 20); stops; stops--) {
    set_option(t->solver, "tick_limit", pick(t, 1, 200));
    const pawl_status status = ask_cheapest(t, kind, request);
    uint64_t cost = 0, bound = 0;
    if (status != PAWL_SAT && status != PAWL_UNKNOWN) break;
    if (status == PAWL_UNKNOWN) continue;
    QUIETLY_ASSERT(pawl_cost(t->solver, &cost, &bound) == PAWL_OK);
    QUIETLY_ASSERT(bound <= least && least <= cost);
  }
  set_option(t->solver, "tick_limit", 0);
}

static void try_costs(trial *t, trial_kind kind) {
  pawl_request request;
  const bool any = assume_at_random(t, pick(t, -2, 2), &request);
  make_weights(t, kind == SOFT);
  if (!pick(t, 0, 2)) stop_early(t, kind, &request);
  const pawl_status status = ask_cheapest(t, kind, &request);
  if (status != (any ? PAWL_OPTIMAL : PAWL_UNSAT))
    ck_abort_msg("status %d: %s", status, pawl_message(t->solver));
  if (!any) return;
  uint32_t open = 0;
  const uint32_t word = read_word(t, kind == PARTIAL ? &open : NULL);
  QUIETLY_ASSERT(is_partial_model(t, word, open));
  QUIETLY_ASSERT(cost_of(t->solver) == price(t, word, open, kind == SOFT));
  QUIETLY_ASSERT(cost_of(t->solver) == least_price(t, kind));
}

static uint32_t choose_variables(trial *t, int32_t percent) {
  uint32_t mask = 0;
  RESERVE(&t->dice.memory, t->numbers, MAX_SIZE);
  for (int32_t v = 1; v <= t->size; v++)
    if (formula_chance(&t->dice, percent)) mask |= bit(t->numbers.at[t->numbers.size++] = v);
  return mask;
}

static void try_enumeration(trial *t, int32_t percent, int32_t assumptions) {
  pawl_request request;
  const bool any = assume_at_random(t, assumptions, &request);
  const uint32_t mask = choose_variables(t, percent);
  request.on_model = note_model;
  QUIETLY_ASSERT(pawl_enumerate(t->solver, t->numbers.at, t->numbers.size, &request) ==
                 (any ? PAWL_COMPLETE : PAWL_UNSAT));
  bool seen[ALL] = {0};
  EACH(uint32_t, word, t->reported) {
    QUIETLY_ASSERT(!seen[word & mask]);
    seen[word & mask] = true;
  }
  for (uint32_t w = 0; w < words(t); w++) QUIETLY_ASSERT(!t->is_allowed[w] || seen[w & mask]);
}

// The size of a smallest subset of the models that covers as much.
static size_t fewest(const u32_vector *models, uint32_t mask, uint32_t goal) {
  size_t least = SIZE_MAX;
  for (uint32_t subset = 0; subset < 1U << models->size; subset++) {
    uint32_t covered = 0;
    for (size_t i = 0; i < models->size; i++) covered |= subset >> i & 1 ? models->at[i] : 0;
    if ((covered & mask) == goal) least = MIN(least, (size_t)__builtin_popcount(subset));
  }
  return least;
}

// A clone finds the same models, and so shows what the minimum is chosen from.
static void try_cover(trial *t, bool minimum) {
  pawl_request request;
  const bool any = assume_at_random(t, pick(t, -2, 2), &request);
  const uint32_t mask = choose_variables(t, pick(t, 50, 120));
  request.on_model = note_model;
  uint32_t possible = 0, covered = 0;
  for (uint32_t w = 0; w < words(t); w++) possible |= t->is_allowed[w] ? w & mask : 0;
  size_t least = 0;
  if (minimum && !t->theory.solver) {
    pawl_solver *original = t->solver;
    t->solver = pawl_clone(original);
    pawl_cover(t->solver, t->numbers.at, t->numbers.size, 0, &request);
    least = fewest(&t->reported, mask, possible);
    pawl_delete(t->solver);
    t->solver = original;
    t->reported.size = 0;
  }
  QUIETLY_ASSERT(pawl_cover(t->solver, t->numbers.at, t->numbers.size, minimum, &request) ==
                 (any ? PAWL_COMPLETE : PAWL_UNSAT));
  if (!any) return;
  EACH(uint32_t, word, t->reported) covered |= word & mask;
  QUIETLY_ASSERT(covered == possible && (!least || t->reported.size == least));
  const int32_t *never = NULL;
  size_t count = 0;
  QUIETLY_ASSERT(pawl_uncovered(t->solver, &never, &count) == PAWL_OK);
  while (count) covered ^= bit(never[--count]);
  QUIETLY_ASSERT(covered == mask);
}

// By plain solves, which have no part in the code under test.
static void check_models_unchanged(trial *t) {
  int32_t literals[MAX_SIZE];
  for (uint32_t w = 0; w < words(t); w++) {
    for (int32_t v = 1; v <= t->size; v++) literals[v - 1] = holds(w, v) ? v : -v;
    QUIETLY_ASSERT(pawl_solve(t->solver, literals, (size_t)t->size) ==
                   (t->is_model[w] ? PAWL_SAT : PAWL_UNSAT));
  }
}

// The statistics of what the trials must exercise.
static const char *const EXERCISED[] = {"eliminated", "local_cores", "disjoint_cores", "soft_flips",
                                        "resumed"};

static void run_trial(uint64_t seed, int64_t *counts) {
  trial t = {.solver = pawl_new()};
  formula_init(&t.dice, seed);
  holder_init(&t.theory, seed);
  t.size = pick(&t, 3, MAX_SIZE);
  memset(t.is_model, true, sizeof t.is_model);
  force_inprocessing(t.solver);
  set_option(t.solver, "certify", pick(&t, 0, 1));
  set_option(t.solver, "core_guided", pick(&t, 0, 3) > 0);
  set_option(t.solver, "trim_effort", pick(&t, 0, 1) ? 100 : 0);
  set_option(t.solver, "bound_interval", pick(&t, 0, 1) ? 1000 : pick(&t, 0, 3));
  set_option(t.solver, "local_cores", pick(&t, 0, 3) > 0);
  set_option(t.solver, "anytime_effort", pick(&t, 0, 1) ? 100 : 0);
  monitor *m = pick(&t, 0, 3) ? NULL : monitor_attach(t.solver);
  if (!pick(&t, 0, 3)) holder_connect(&t.theory, t.solver);
  for (int32_t rounds = pick(&t, 1, 4); rounds; rounds--) {
    add_random_clauses(&t, pick(&t, 0, 3 * t.size));
    if (pick(&t, 0, 1)) pawl_solve(t.solver, NULL, 0);
    const trial_kind kind = (trial_kind)pick(&t, TOTAL, ENUMERATE);
    if (kind == ENUMERATE) try_enumeration(&t, m ? 50 : pick(&t, 30, 130), pick(&t, -2, 2));
    else if (kind >= COVER) try_cover(&t, kind == MINIMUM);
    else try_costs(&t, kind == PARTIAL && t.theory.solver ? TOTAL : kind);
  }
  for (size_t i = 0; i < COUNT(EXERCISED); i++) counts[i] += statistic(t.solver, EXERCISED[i]);
  if (!m) check_models_unchanged(&t);
  pawl_delete(t.solver);
  if (m) monitor_release(m);
  holder_release(&t.theory);
  formula_release(&t.dice);
}

START_TEST(every_call_agrees_with_brute_force) {
  const char *wish = getenv("PAWL_TRIALS"); // NOLINT(concurrency-mt-unsafe)
  const uint64_t trials = wish ? strtoull(wish, NULL, 10) : 1500;
  int64_t counts[COUNT(EXERCISED)] = {0};
  for (uint64_t seed = 0; seed < trials; seed++) run_trial(seed, counts);
  ck_assert_int_gt(counts[0], (int64_t)trials);
  for (size_t i = 0; i < COUNT(EXERCISED); i++) ck_assert_msg(counts[i], "no %s", EXERCISED[i]);
}
END_TEST

int main(void) { return RUN_SUITE("optimize", every_call_agrees_with_brute_force); }
