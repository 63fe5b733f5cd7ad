// A round passes over the whole formula, so besides its turn in conflicts it waits until the search
// has done work in proportion to the formula. Each technique then gets a share of that work. The
// two kinds of round, and the growth of their intervals, follow Kissat.
#include "search/state.h"

// The shares of a round in the first solve are of at least so many ticks.
enum { MIN_WORK = 3000000 };

// After the first answer the formula is a moving target and a round gains less, so it must wait for
// this many times the work; and as many times that again while the solve at hand is easy. A series
// of searches that has paid the price by itself counts as a first solve.
enum { LATER_PRICE = 10 };

// In a series all prices are so many times higher, or a round would hold up its first few models.
enum { SERIES_PRICE = 4 };

// Of an irredundant long clause, in literals.
enum { USUAL_SIZE = 4 };

// A formula counts as new once this part of its clauses has come since the last round.
enum { NEW_SHARE_DIVISOR = 5 };

// On some formulas conflicts are slow to come, so in the first solve this many ticks count as one.
enum { TICKS_PER_CONFLICT = 8000 };

// The first round of each kind comes after this part of its interval.
enum { FIRST_PROBING_DIVISOR = 10, FIRST_ELIMINATION_DIVISOR = 3 };

// Variables are kept until the search has had so many ticks for each word of the formula. That pays
// for bringing them back once more.
enum { KEEPING_TICKS_PER_WORD = 2000 };

enum { INTERVAL_GROWTH = 2 };

void inprocessing_start(search_state *s) {
  const options *o = &s->engine->options;
  round_schedule *rounds = s->inprocessing.rounds;
  rounds[PROBING].due = o->probe_interval / FIRST_PROBING_DIVISOR;
  rounds[ELIMINATION].due = o->eliminate_interval / FIRST_ELIMINATION_DIVISOR;
}

void keep_variables(search_state *s) {
  engine *e = s->engine;
  if (!e->inconsistent) restore_all(e);
  s->inprocessing.keep_until = search_ticks(s) + KEEPING_TICKS_PER_WORD * formula_size(e);
}

// ---- When ----

static inline int64_t round_clock(const search_state *s) {
  const int64_t ticks = s->answered ? s->inprocessing.first_solve : search_ticks(s);
  return s->engine->stats.conflicts + ticks / TICKS_PER_CONFLICT;
}

// About the words of the irredundant clauses. Most techniques pass over nothing else.
static int64_t irredundant_size(const engine *e) {
  const size_t words = e->variables + 2 * e->lists.binaries + USUAL_SIZE * e->arena.irredundant;
  return MIN((int64_t)words, formula_size(e));
}

// The prices are in search ticks.
static double first_price(const engine *e) {
  return (double)e->options.simplify_interval * (double)formula_size(e);
}

static double later_probing_price(const engine *e) {
  const double passes = (double)e->options.simplify_interval * (LATER_PRICE - 1);
  return first_price(e) + passes * (double)irredundant_size(e);
}

static double ticks_since(const search_state *s, int64_t start) {
  return (double)(search_ticks(s) - start);
}

static double price_of_round(const search_state *s, round_kind kind) {
  const engine *e = s->engine;
  const double price = first_price(e) * (s->in_series ? SERIES_PRICE : 1);
  if (!s->answered) return price;
  if (s->in_series && ticks_since(s, s->inprocessing.series_start) >= price) return price;
  const bool easy = ticks_since(s, s->inprocessing.solve_start) < price;
  if (easy) return price * LATER_PRICE * LATER_PRICE;
  return kind == PROBING ? later_probing_price(e) : price * LATER_PRICE;
}

// The intervals grow because a round finds less each time, which does not hold for new clauses.
// Elimination is not hurried, since it would take apart their gates before those are merged.
static bool is_hard_and_new(const search_state *s, const round_schedule *r) {
  const engine *e = s->engine;
  const size_t clauses = e->arena.irredundant + e->lists.binaries;
  if (!s->answered || (uint32_t)(e->inputs - r->inputs) <= clauses / NEW_SHARE_DIVISOR)
    return false;
  return ticks_since(s, s->inprocessing.solve_start) >= MAX(later_probing_price(e), MIN_WORK);
}

bool round_due(const search_state *s, round_kind kind) {
  const round_schedule *r = s->inprocessing.rounds + kind;
  if (!s->engine->options.simplify) return false;
  if (round_clock(s) < r->due && !(kind == PROBING && is_hard_and_new(s, r))) return false;
  return ticks_since(s, r->ticks) >= price_of_round(s, kind);
}

// ---- A round ----

// The work that the techniques' shares are of.
static int64_t work_of(const search_state *s, int64_t ticks) {
  const int64_t least = s->answered ? MIN_WORK / LATER_PRICE : MIN_WORK;
  return MAX(ticks, least) / 100 * s->engine->options.simplify_effort;
}

static round_state begin_round(search_state *s, const round_schedule *r, i8_vector *model) {
  engine *e = s->engine;
  backtrack(e, 0);
  if (propagate_root(e)) clean_root(e);
  drop_repair_index(&s->repair);
  e->probing = true;
  return (round_state){.work = work_of(s, search_ticks(s) - r->ticks),
                       .number = r->count,
                       .tiers = tiers_of(s->forgetting.usage),
                       .follows_answer = s->answered,
                       .keeps_variables = search_ticks(s) < s->inprocessing.keep_until,
                       .parity = &s->parity,
                       .symmetry = &s->breaking.symmetry,
                       .model = model};
}

static void end_round(search_state *s, i8_vector *model) {
  engine *e = s->engine;
  if (use_lists(e, WATCHES)) clean_root(e);
  e->probing = false;
  search_sync(s);
  if (model->size) suggest_model(s, model->at, (uint32_t)model->size);
  RELEASE(e->context, *model);
}

static void simplify(search_state *s, round_kind kind, int64_t interval) {
  round_schedule *r = s->inprocessing.rounds + kind;
  i8_vector model = {0};
  const round_state round = begin_round(s, r, &model);
  const int64_t start = search_ticks(s);
  r->inputs = s->engine->inputs;
  s->engine->stats.simplifications++;
  const bool is_complete = run_round(s->engine, &s->inprocessing.techniques, kind, round);
  end_round(s, &model);
  if (!is_complete) {
    // The round stays due. With symmetries broken, counting takes the formula for a new one.
    s->inprocessing.techniques.of[TECHNIQUE_counting].memory.cursor = 0;
    return;
  }
  r->ticks = start;
  r->count++;
  r->due = round_clock(s) + growing_interval(interval, r->count, INTERVAL_GROWTH);
}

void probing_round(search_state *s) {
  simplify(s, PROBING, s->engine->options.probe_interval);
  assume_selector(s);
  report(s->engine, "probe");
}

void elimination_round(search_state *s) {
  simplify(s, ELIMINATION, s->engine->options.eliminate_interval);
  report(s->engine, "eliminate");
}

// ---- Stated XORs ----

bool parity_turn_due(const search_state *s) {
  if (!s->engine->options.simplify) return false;
  if (!s->inprocessing.techniques.of[TECHNIQUE_parity].enabled) return false;
  return stated_xors_due(s->engine, &s->parity);
}

void parity_turn(search_state *s) {
  i8_vector model = {0};
  const round_state round = begin_round(s, s->inprocessing.rounds + PROBING, &model);
  run_alone(s->engine, &s->inprocessing.techniques, TECHNIQUE_parity, round);
  end_round(s, &model);
  s->parity.has_news = false;
}
