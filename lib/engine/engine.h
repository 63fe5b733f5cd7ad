// The state of the calculus: variables, trail and clauses. Strategy code reads it freely, but
// changes the trail and the clause set only through the functions of this folder, which keep the
// proof in step.
#ifndef PAWL_ENGINE_ENGINE_H
#define PAWL_ENGINE_ENGINE_H

#include "base/options.h"
#include "base/statistics.h"
#include "base/table.h"
#include "engine/watches.h"
#include "proof/proof.h"
#include <assert.h>

typedef enum { BY_NOTHING, BY_BINARY, BY_LONG, BY_THEORY } reason_kind;

// How a variable got its value. Decisions and root literals have no reason.
typedef struct {
  uint32_t level, position;
  uint32_t reason; // The other literal, clause or theory; if eliminated, its place in `weakened`.
  uint16_t kind;   // A reason_kind.
  uint16_t mark;   // For conflict analysis; 0 otherwise.
} assignment;

typedef struct {
  bool eliminated : 1;
  bool pinned : 1;       // The user has assumed it or brought it back, so it is not eliminated.
  bool observed : 1;     // The user's propagator is told of it.
  bool tautological : 1; // An input clause had it with both signs.
  bool lost : 1;         // It has left an irredundant clause since elimination last tried it.
  bool gained : 1;       // It has entered a clause since subsumption last ran.
  bool swept : 1;        // Sweeping has tried it in the current cycle.
  bool probed : 1;       // Likewise, failed-literal probing.
  unsigned factored : 2; // Factoring has tried the literal since it last entered a clause.
  unsigned assumed : 2;  // Bit 0 for the positive literal, bit 1 for the negative, in this solve.
  unsigned failed : 2;   // Likewise, for the last core.
} __attribute__((packed)) var_flags;

// One decision level.
typedef struct {
  uint32_t start;    // Of the level on the trail, where its decision is.
  uint32_t assumed;  // So many assumptions were known to hold below this level.
  uint32_t count;    // Analysis: literals of the learned clause on this level; 0 otherwise.
  uint32_t earliest; // Analysis: the first trail position among them.
} frame;

// What the layers above want to hear of.
typedef struct {
  void *search;
  // Just before the literals above `level` leave the trail, unless the engine is probing.
  void (*undo)(void *search, uint32_t level);
  void *solver;
  bool (*terminate)(void *solver);
  void (*progress)(void *solver, const char *event);
  void (*learned)(void *solver, lit_span lits);
  size_t learned_limit; // Longer clauses are not reported.
  void (*shared)(void *solver, lit_span lits, uint32_t glue);
  void (*import)(void *solver);
} listeners;

// A user's propagator and two bounds.
enum { MAX_THEORIES = 3 };

typedef struct engine {
  int8_t *values; // By literal: 1 true, -1 false, 0 unassigned.
  assignment *vars;
  watches watches;
  u32_vector arena;

  // With chronological backtracking a literal may stand after others of a higher level.
  lit *trail;
  uint32_t assigned, propagated;
  uint32_t level;
  VECTOR(frame) frames; // Indexed by level; `size` is not used.

  uint32_t variables, capacity; // Of the arrays by variable and by literal.
  uint32_t eliminated, fixed;   // How many of the variables are.
  var_flags *flags;
  uint32_t *names;   // The user's variable, an invented one or a selector: see proof.h.
  uint32_t invented; // How many variables have been.
  int8_t *marks;     // By literal. Scratch for anyone; all 0 between uses.

  bool started;      // The first solve has begun. Before that nothing may be derived.
  bool inconsistent; // The empty clause follows.
  bool probing;      // Decisions are a simplifier's, and leave the search heuristics alone.
  bool dense;        // Lists hold every occurrence in irredundant long clauses, and no watches.
  bool bare;         // Dense mode, but the occurrences are missing too.

  size_t binaries, irredundant, learned; // Clause counts; the last two of long clauses.
  size_t literals, garbage;              // In live and in deleted long clauses.
  clause_ref first_learned;              // No learned clause lies before this.
  clause_ref first_garbage;              // Nor any garbage before this; NO_REF if there is none.

  int64_t collections; // References to clauses go stale when this changes.
  int64_t cleaned;     // stats.fixed when the root was last clean.

  u32_vector weakened; // The clauses of eliminated variables: see weaken.h.
  size_t dead_records; // Those in it that were restored.
  u32_vector restored; // Variables brought back since the search last looked.

  handle_vector new_binaries; // Those stored while `noting_binaries`.
  bool noting_binaries;       // Cleared whenever long clauses move or are rewritten.
  const int8_t *completion;   // After SAT: 1 or -1 for each variable that the trail leaves open.

  u32_vector lemma;    // The clause being learned or added.
  u32_vector analyzed; // Variables that the last analysis met.
  u32_vector touched, levels;
  u64_vector sorted;

  proof *proof; // NULL when no one listens; then the rest of this group is unused.
  clause_id last_id, empty_id;
  clause_id *unit_ids; // By variable.
  table binary_ids;
  VECTOR(table_slot) early_ids; // Before the first solve, when nothing looks them up.
  i64_vector hints, exported;
  int8_t *proof_marks; // By literal; all 0 between uses.
  u32_vector proof_touched, proof_stack;

  int64_t next_poll, tick_deadline; // In ticks. Between solves, next_poll is INT64_MAX.
  bool stopping;                    // This solve should end.

  uint32_t theory_count; // See theory.h.
  struct theory *theories[MAX_THEORIES];
  u32_vector explanation;
  i64_vector explanation_ids; // Those that the proof has, if there is one.

  listeners listeners;
  struct monitor *monitor; // See observe.h.
  context *context;
  uint64_t random;
  options options;
  statistics stats;
} engine;

void engine_init(engine *e, context *c);

// Turns a bitwise copy of an engine into one of its own, in a new context. The layers above set
// their listeners and `completion` again.
void engine_detach(engine *e, context *c);

// Connects a proof. There are no clauses yet.
void engine_set_proof(engine *e, proof *p);

// Sizes every array by variable or by literal for so many variables.
void resize_variables(engine *e, uint32_t capacity);
var new_variable(engine *e, uint32_t name);
var invent_variable(engine *e);

// Asks whether the solve should end, and sets `stopping` if so.
void poll_for_stop(engine *e);

// After a callback of the user's, whose time no tick counts. It changes no schedule but the polls'.
void hasten_poll(engine *e);

// Counts work: about one tick for each cache line touched. Every loop that may run long calls it.
static inline void tick(engine *e, size_t ticks) {
  if (UNLIKELY((e->stats.ticks += (int64_t)ticks) >= e->next_poll)) poll_for_stop(e);
}

static inline void report(engine *e, const char *event) {
  if (e->listeners.progress) e->listeners.progress(e->listeners.solver, event);
}

static inline uint32_t level_of(const engine *e, lit l) { return e->vars[var_of(l)].level; }

static inline int8_t root_value(const engine *e, lit l) {
  return (int8_t)(e->values[l] && !level_of(e, l) ? e->values[l] : 0);
}

// Neither fixed nor eliminated.
static inline bool is_active(const engine *e, var v) {
  return !e->flags[v].eliminated && !root_value(e, make_lit(v, false));
}

static inline uint32_t active_variables(const engine *e) {
  return e->variables - e->eliminated - e->fixed;
}

static inline bool all_assigned(const engine *e) {
  return e->assigned + e->eliminated == e->variables;
}

static inline bool is_users(const engine *e, var v) { return e->names[v] < FIRST_INVENTED; }
static inline bool is_selector(const engine *e, var v) { return e->names[v] >= FIRST_SELECTOR; }
static inline bool is_invented(const engine *e, var v) {
  return !is_users(e, v) && !is_selector(e, v);
}

static inline proof_lit name_of(const engine *e, lit l) {
  const proof_lit name = e->names[var_of(l)];
  return is_negative(l) ? -name : name;
}

static inline unsigned sign_bit(lit l) { return 1U << is_negative(l); }
static inline bool is_assumed(const engine *e, lit l) {
  return e->flags[var_of(l)].assumed & sign_bit(l);
}

// What one pass over the whole formula costs, in words.
static inline int64_t formula_size(const engine *e) {
  return (int64_t)(e->variables + 2 * e->binaries + e->literals + e->garbage);
}

static inline clause *clause_at(const engine *e, clause_ref ref) {
  return (clause *)(e->arena.at + ref);
}

static inline lit_span clause_lits(const clause *c) { return (lit_span){c->lits, c->size}; }

// The span points into the handle or the arena.
static inline lit_span lits_of(const engine *e, const handle *h) {
  return is_binary(*h) ? (lit_span){h->words, 2} : clause_lits(clause_at(e, ref_of(*h)));
}

// The other literals of the binary clauses with l.
static inline lit_span binaries_of(const engine *e, lit l) {
  return (lit_span){back_of(&e->watches, l), e->watches.lists[l].back};
}

// The clause that made the literal true, or NO_CLAUSE; also if a theory has not yet explained it.
static inline handle reason_of(const engine *e, lit l) {
  const assignment *a = e->vars + var_of(l);
  if (a->kind == BY_BINARY) return binary_handle(l, a->reason);
  return a->kind == BY_LONG ? long_handle(a->reason) : NO_CLAUSE;
}

static inline lit decision_of(const engine *e, uint32_t level) {
  return e->trail[e->frames.at[level].start];
}

#endif
