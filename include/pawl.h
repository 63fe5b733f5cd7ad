// Pawl: an embeddable incremental SAT solver. This header is the reference for the core API.
//
// A literal is a nonzero int32_t other than INT32_MIN: v stands for variable v, -v for its
// negation. Variables need no declaration, no freezing and no dense numbering.
//
// The library never aborts, exits, prints, reads the environment or keeps global state. One solver
// belongs to one thread at a time (pawl_interrupt aside); separate solvers need no locking.
//
// A pawl_solver * is also the void * of ipasir.h, so the two APIs mix freely.
#ifndef PAWL_H
#define PAWL_H

#include <stddef.h>
#include <stdint.h>

#define PAWL_VERSION "0.1.0"

#if defined(__GNUC__)
#define PAWL_API __attribute__((visibility("default")))
#else
#define PAWL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pawl_solver pawl_solver;

// Errors are negative, and pawl_message names their cause. Running out of room, a bad literal in a
// clause or assumption, and a spoiled proof are lasting errors: from then on the solver gives no
// answer, and only its error, its statistics and pawl_delete are of use. After any other error the
// call has had no effect.
typedef enum pawl_status {
  PAWL_OK = 0,
  PAWL_UNKNOWN = 1, // A solve was stopped by a budget, a callback or pawl_interrupt.
  PAWL_SAT = 10,
  PAWL_UNSAT = 20,
  PAWL_OPTIMAL = 30,        // Of pawl/optimize.h: no model is cheaper.
  PAWL_COMPLETE = 30,       // Likewise: covering or enumeration has left nothing out.
  PAWL_ERROR_ARGUMENT = -1, // Lasting if it concerns a clause or an assumption.
  PAWL_ERROR_STATE = -2,    // The call is not allowed now. Lasting only where stated.
  PAWL_ERROR_MEMORY = -3,   // The allocator or the option memory_limit refused. Lasting.
  PAWL_ERROR_CAPACITY = -4, // A limit of docs/api.md was passed. Lasting.
  PAWL_ERROR_IO = -5,       // Input could not be read, or a proof could not be written.
  PAWL_ERROR_FORMAT = -6,   // Input is malformed.
  PAWL_ERROR_CHECK = -7     // The checker refused an answer or a proof. Lasting.
} pawl_status;

// The library's PAWL_VERSION, which may be newer than the one you compiled against.
PAWL_API const char *pawl_version(void);

// ---- Life cycle ----

// Where a solver gets all of its memory. Blocks are aligned as by malloc. A function that returns
// NULL refuses the request; a refused reallocate leaves the block as it was. The functions
// must not call the solver.
typedef struct pawl_allocator {
  size_t size; // sizeof(pawl_allocator)
  void *data;
  void *(*allocate)(void *data, size_t bytes);
  void *(*reallocate)(void *data, void *block, size_t old_bytes, size_t new_bytes);
  void (*deallocate)(void *data, void *block, size_t bytes);
} pawl_allocator;

// A solver with no clauses, or NULL if there is no memory.
PAWL_API pawl_solver *pawl_new(void);

// As pawl_new, on a copy of the given table. NULL also if the table is incomplete.
PAWL_API pawl_solver *pawl_new_with_allocator(const pawl_allocator *allocator);

// An independent copy, with the same allocator, options, frames, answer and all that has been
// learned, but with no callbacks, propagator or proof file. NULL if there is no memory, after a
// lasting error and inside a callback; the original stays as it was.
PAWL_API pawl_solver *pawl_clone(pawl_solver *solver);

// Frees all that the solver holds, whatever state it is in. Does nothing on NULL, and is refused
// inside one of the solver's callbacks.
PAWL_API void pawl_delete(pawl_solver *solver);

// The lasting error, or PAWL_OK if there is none.
PAWL_API pawl_status pawl_error(const pawl_solver *solver);

// The cause of the lasting error, else of the latest error, else "". Valid until the next call.
PAWL_API const char *pawl_message(const pawl_solver *solver);

// ---- Clauses ----

// Adds one clause, given without a closing zero. It may be empty, repeat literals or be a
// tautology. The last model or core stays readable.
PAWL_API pawl_status pawl_add_clause(pawl_solver *solver, const int32_t *literals, size_t count);

// Adds many clauses, each closed by a zero: the same as ipasir_add on each element in turn. So a
// stream may be cut anywhere; but while a clause is open, pawl_solve and pawl_add_clause fail.
PAWL_API pawl_status pawl_add_clauses(pawl_solver *solver, const int32_t *literals, size_t count);

// Adds a clause that, like an assumption, holds for the next solve only, whatever is popped. There
// may be several. No proof file can express this call or the next: with one, each is a lasting
// error.
PAWL_API pawl_status pawl_assume_clause(pawl_solver *solver, const int32_t *literals, size_t count);

// pawl_pop takes back the clauses that were added since the matching pawl_push. What was learned
// from the other clauses stays. Frames nest, and the last model or core stays readable.
PAWL_API pawl_status pawl_push(pawl_solver *solver);
PAWL_API pawl_status pawl_pop(pawl_solver *solver);

// A hint that later calls will mention the variable, so that it is not worth eliminating. No answer
// depends on it.
PAWL_API pawl_status pawl_freeze(pawl_solver *solver, int32_t variable);

// The largest variable in any clause, assumption, observation or optimising call so far, or 0.
PAWL_API int32_t pawl_max_variable(const pawl_solver *solver);

// ---- Solving ----

// Decides the clauses under the assumptions, which hold for this call only and follow any that
// ipasir_assume has queued. Gives PAWL_SAT, PAWL_UNSAT, PAWL_UNKNOWN or an error.
PAWL_API pawl_status pawl_solve(pawl_solver *solver, const int32_t *assumptions, size_t count);

// A solve that propagates the assumptions and guesses nothing. Gives PAWL_UNSAT, with a core, if
// that meets a conflict. Else it gives PAWL_OK and the literals that became true, the assumptions
// among them, in an array that lasts until the next solve. Those that pawl_fixed reports are left
// out. It works on the simplified clauses, so unless the option simplify is off, it may miss
// literals that yours would propagate. It stops, with PAWL_UNKNOWN, as a solve does.
PAWL_API pawl_status pawl_propagate(pawl_solver *solver, const int32_t *assumptions, size_t count,
                                    const int32_t **implied, size_t *implied_count);

// Stops the running solve, or else the next one, with PAWL_UNKNOWN. Safe in a signal handler, in a
// callback and from another thread.
PAWL_API void pawl_interrupt(pawl_solver *solver);

// The next four describe the last solve until the next one begins.

// After PAWL_SAT: the literal if it is true, its negation if it is false. A variable that the
// solver has not seen is false. 0 if there is no model.
PAWL_API int32_t pawl_value(pawl_solver *solver, int32_t literal);

// After PAWL_SAT: sets values[i] to pawl_value(solver, i + 1) for each i below count.
PAWL_API pawl_status pawl_model(pawl_solver *solver, int32_t *values, size_t count);

// After PAWL_UNSAT: 1 if the literal is in the core, else 0.
PAWL_API int pawl_failed(pawl_solver *solver, int32_t literal);

// After PAWL_UNSAT: the core, a set of assumptions under which the clauses have no model. It need
// not be minimal. If it is empty, the clauses of that solve have no model at all. The solver owns
// the array.
PAWL_API pawl_status pawl_core(pawl_solver *solver, const int32_t **literals, size_t *count);

// After PAWL_UNSAT, and before the clauses change: tries to drop each literal of the core, for at
// most so many conflicts a literal, or any number if 0. The call as a whole stops as one solve
// would. Gives PAWL_OK if the core is now minimal, else PAWL_UNKNOWN; either way it is a core, and
// pawl_core must be asked for it again. Refused while a proof file is written.
PAWL_API pawl_status pawl_minimize_core(pawl_solver *solver, int64_t conflicts);

// The literal or its negation, if the clauses outside all frames are known to imply it; else 0. It
// does no work, so clauses that came after the last solve may not count yet.
PAWL_API int32_t pawl_fixed(pawl_solver *solver, int32_t literal);

// Makes the literal true whenever the search has to guess its variable, until pawl_clear_phase.
// A preference changes which model is found and how soon, never whether there is one.
PAWL_API pawl_status pawl_set_phase(pawl_solver *solver, int32_t literal);
PAWL_API pawl_status pawl_clear_phase(pawl_solver *solver, int32_t variable);

// ---- Callbacks ----

// All come on the thread that called solve, and each may be NULL. Inside one, you may call
// pawl_interrupt and the functions that take a const solver; any other call on that solver fails,
// except that ipasir_add and ipasir_assume, which cannot report failure, queue for the next solve.
typedef struct pawl_callbacks {
  size_t size; // sizeof(pawl_callbacks)
  void *data;
  // Polled on entry to a solve and often during it; nonzero stops the solve.
  int (*terminate)(void *data);
  // Called now and then on a long solve. `event` is a word for what has just been done.
  void (*progress)(void *data, const char *event);
  // Given each learned clause of at most learn_limit literals; the user's clauses imply it.
  void (*learn)(void *data, const int32_t *literals, size_t count);
  size_t learn_limit;
} pawl_callbacks;

// Replaces all callbacks, those set through IPASIR too, by a copy of the table. NULL removes them.
PAWL_API pawl_status pawl_set_callbacks(pawl_solver *solver, const pawl_callbacks *callbacks);

// ---- Options and statistics ----

// Options are integers, named in docs/options.md. Among them are seed, the per-solve budgets
// conflict_limit and tick_limit, and memory_limit.
PAWL_API pawl_status pawl_set_option(pawl_solver *solver, const char *name, int64_t value);
PAWL_API pawl_status pawl_get_option(const pawl_solver *solver, const char *name, int64_t *value);

typedef struct pawl_option_info {
  const char *name, *help;
  int64_t initial, minimum, maximum;
} pawl_option_info;

// Describes option number `index`, from 0; NULL past the last.
PAWL_API const pawl_option_info *pawl_option_at(size_t index);

// Statistics are named in docs/options.md. Most sum over the solver's life, and those named time_*
// are wall-clock microseconds.
PAWL_API pawl_status pawl_statistic(const pawl_solver *solver, const char *name, int64_t *value);

// The name of statistic number `index`, from 0; NULL past the last.
PAWL_API const char *pawl_statistic_at(size_t index);

#ifdef __cplusplus
}
#endif

#endif
