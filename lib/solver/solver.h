// The incremental solver: it queues the user's clauses and assumptions, hands them to the engine,
// runs the search, and keeps the model or core readable. Its functions may fail through the
// context.
#ifndef PAWL_SOLVER_SOLVER_H
#define PAWL_SOLVER_SOLVER_H

#include "search/search.h"
#include "simplify/reconstruct.h"
#include "solver/names.h"

typedef struct {
  int32_t literal;
  bool clear;
} phase_request;

// The callbacks as IPASIR gives them, each with its own data.
typedef struct {
  void *terminate_data, *progress_data, *learn_data;
  int (*terminate)(void *data);
  void (*progress)(void *data, const char *event);
  void (*learn)(void *data, const int32_t *literals, size_t count);
  void (*learn_terminated)(void *data, int32_t *literals); // The form of ipasir_set_learn.
  size_t learn_limit;
} user_callbacks;

struct pawl_solver {
  i32_vector queue; // Clauses that the engine has not seen, each closed by 0; the last may be open.
  i32_vector assumed; // For the next solve.
  uint32_t max_variable;
  pawl_status answer; // Of the last solve; PAWL_OK before the first.
  bool busy;          // A call is under way, so another one comes from a callback.
  bool loaded;        // The engine has seen a clause or a solve.

  name_map names;
  i32_vector loading, asked; // The queue and the assumptions while they are worked on.
  i32_vector core, learned;
  VECTOR(phase_request) phase_requests;
  user_callbacks callbacks;
  pawl_proof_format proof_format; // Of the writer, or 0.

  engine engine;
  search_state search;
  reconstruction model;
  context context;
};

// The context is ready, and the rest is zero.
void solver_init(pawl_solver *s);

// Tells the engine which of s->callbacks are set.
void connect_callbacks(pawl_solver *s);

// The proof, made if there is none. Only before the first clause.
proof *solver_proof(pawl_solver *s);

// Makes room in the queue for one more literal, by loading it if that spoils no model.
void make_room(pawl_solver *s);

// Hands the closed clauses of the queue to the engine.
void load_queue(pawl_solver *s);

// The engine's literal, restored if it was eliminated and safe from elimination from now on.
lit import_pinned(pawl_solver *s, int32_t literal);

// Solves under s->assumed, and sets s->answer.
void solve(pawl_solver *s);

static inline bool has_open_clause(const pawl_solver *s) { return s->queue.size && LAST(s->queue); }

// After PAWL_SAT.
static inline bool is_true_in_model(pawl_solver *s, uint32_t name) {
  const uint32_t entry = entry_of(&s->names, name);
  if (entry < FIRST_VARIABLE) return entry == RETIRED_TRUE;
  return model_value(&s->engine, &s->model, entry - FIRST_VARIABLE);
}

// After PAWL_UNSAT.
static inline bool is_in_core(const pawl_solver *s, int32_t literal) {
  const uint32_t entry = entry_of(&s->names, name_in(literal));
  return entry >= FIRST_VARIABLE &&
         (s->engine.flags[entry - FIRST_VARIABLE].failed & (literal < 0 ? 2 : 1));
}

#endif
