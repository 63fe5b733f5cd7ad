// The incremental solver: it queues the user's clauses and assumptions, hands them to the engine,
// runs the search, and keeps the model or core readable. Its functions may fail through the
// context.
#ifndef PAWL_SOLVER_SOLVER_H
#define PAWL_SOLVER_SOLVER_H

#include "search/search.h"
#include "simplify/reconstruct.h"
#include "solver/names.h"
#include "solver/propagator.h"
#include "solver/share.h"

// What the user wishes of a variable. It takes effect in the next solve.
typedef struct {
  int32_t literal;
  enum { SET_PHASE, CLEAR_PHASE, FREEZE } kind;
} wish;

// In the queue, a clause that begins with MARKER is a command, whose kind comes next. So even a
// push or a pop leaves the last model readable.
#define MARKER INT32_MIN
typedef enum { PUSH_FRAME = 1, POP_FRAME, TEMPORARY_CLAUSE } command;

// The callbacks as IPASIR gives them, each with its own data.
typedef struct {
  void *terminate_data, *progress_data, *learn_data;
  int (*terminate)(void *data);
  void (*progress)(void *data, const char *event);
  void (*learn)(void *data, const int32_t *literals, size_t count);
  void (*learn_terminated)(void *data, int32_t *literals); // The form of ipasir_set_learn.
  size_t learn_limit;
} user_callbacks;

// What an optimising call leaves to be read. Its best model is long gone from the trail.
typedef struct {
  VECTOR(int8_t) values; // By the engine's variable: 1, -1, or 0 if it is open.
  bool is_answer, partial;
  bool has_cost, has_cover;
  uint64_t cost, lower_bound;
  i32_vector uncovered;
} kept_model;

struct pawl_solver {
  i32_vector queue; // Clauses that the engine has not seen, each closed by 0; the last may be open.
  i32_vector assumed; // For the next solve.
  uint32_t max_variable;
  size_t depth;       // Frames that are open, counting the commands in the queue.
  pawl_status answer; // Of the last solve; PAWL_OK before the first.
  bool busy;          // A call is under way, so another one comes from a callback.
  bool readable;      // That callback may read a model.
  bool loaded;        // The engine has seen a clause or a solve.
  bool changed;       // It has seen a clause or a command since the last solve.

  name_map names;
  i32_vector loading, asked; // The queue and the assumptions while they are worked on.
  i32_vector core, implied, cubes, learned;
  VECTOR(wish) wishes;

  // Selectors, by name, or 0 while no clause needs one.
  u32_vector frames;
  uint32_t temporary, spent; // For the clauses of the next solve alone, and of the last.
  u32_vector selected;       // Those that the last solve assumed.
  user_callbacks callbacks;
  pawl_proof_format proof_format; // Of the writer, or 0.

  engine engine;
  search_state search;
  reconstruction model;
  kept_model kept;
  user_theory propagator;
  sharing_state sharing;
  context context; // Comes last: a clone copies all that is before it.
};

// The context is ready, and the rest is zero.
void solver_init(pawl_solver *s);

// Makes a new solver, with its context ready, a deep copy. It has no callbacks, propagator or
// proof writer.
void solver_copy(pawl_solver *s, const pawl_solver *original);

// The part of that for the engine, the search and the names, once they are copied bit by bit.
void detach_core(pawl_solver *s);

// Puts the clause in s->learned, closed by a zero. False if it has a private variable.
bool name_learned(pawl_solver *s, lit_span lits);

// Tells the engine which of s->callbacks are set.
void connect_callbacks(pawl_solver *s);

// The proof, made if there is none. Only before the first clause.
proof *solver_proof(pawl_solver *s);

// Makes room in the queue for one more literal, by loading it if that spoils no model.
void make_room(pawl_solver *s);

// Takes the closed clauses out of the queue, which a callback may then add to.
void take_queue(pawl_solver *s);
// Hands them to the engine.
void load_taken(pawl_solver *s);

static inline void load_queue(pawl_solver *s) {
  take_queue(s);
  if (s->loading.size) load_taken(s);
}

// The engine's literal, restored if it was eliminated and safe from elimination from now on.
lit import_pinned(pawl_solver *s, int32_t literal);

// The same for a literal of a clause: it is pinned only if it had to be restored.
lit import_restored(pawl_solver *s, int32_t literal);

// Each takes up s->assumed and sets s->answer. The latter only propagates; if that meets no
// conflict, it fills in s->implied and the answer is PAWL_OK.
void solve(pawl_solver *s);
void propagate_assumed(pawl_solver *s);

// After PAWL_UNSAT, with no change since. Gives whether the core is now minimal.
bool minimize_core(pawl_solver *s, int64_t conflicts_per_try);

static inline bool has_open_clause(const pawl_solver *s) { return s->queue.size && LAST(s->queue); }

// 1 or -1 by s->kept; in a partial model also 0.
int kept_value(const pawl_solver *s, uint32_t entry);

// In the open model on the trail.
static inline bool is_true_in_model(pawl_solver *s, uint32_t name) {
  const uint32_t entry = entry_of(&s->names, name);
  return entry < FIRST_VARIABLE ? entry == RETIRED_TRUE
                                : model_value(&s->engine, &s->model, entry - FIRST_VARIABLE);
}

// After PAWL_SAT: the true literal over this name, or 0 if a partial model leaves it open.
static inline int32_t literal_in_model(pawl_solver *s, uint32_t name) {
  if (UNLIKELY(s->kept.is_answer)) return kept_value(s, entry_of(&s->names, name)) * (int32_t)name;
  return is_true_in_model(s, name) ? (int32_t)name : -(int32_t)name;
}

// After PAWL_UNSAT.
static inline bool is_in_core(const pawl_solver *s, int32_t literal) {
  const uint32_t entry = entry_of(&s->names, name_in(literal));
  return entry >= FIRST_VARIABLE &&
         (s->engine.flags[entry - FIRST_VARIABLE].failed & (literal < 0 ? 2 : 1));
}

#endif
