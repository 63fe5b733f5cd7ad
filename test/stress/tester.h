// One run of a script: the solver, and what the tester knows that it must do.
#ifndef PAWL_TEST_STRESS_TESTER_H
#define PAWL_TEST_STRESS_TESTER_H

#include "../calculus/state.h"
#include "../support/holder.h"
#include "../support/meter.h"
#include "base/table.h"
#include "pawl/parallel.h"
#include "pawl/proof.h"
#include "replay.h"

typedef VECTOR(char) byte_vector;

typedef struct { // NOLINT(clang-analyzer-optin.performance.Padding): grouped by topic
  context memory;
  meter meter;
  pawl_solver *solver;
  struct monitor *monitor;
  bool twin;             // The second run, which goes without the oracle and the monitor.
  bool without_symmetry; // It keeps that option off, whatever the script says.
  size_t line;
  int64_t *seen;

  // What the solver has been told.
  i32_vector clauses; // Each closed by a zero.
  i32_vector groups;  // For each clause: the frame or solve that it belongs to, from 1, or 0.
  i32_vector frames;  // The open ones.
  int32_t last_group, next_solve; // The latter is a group, or 0 if the solve has no clauses.
  i32_vector open, queued;
  int32_t max_variable, max_phased, max_held;
  bool used;        // It has had a literal, a clause or a solve.
  bool spoiled;     // It must have a lasting error.
  bool capped;      // It has had a memory_limit, and so may have one.
  bool interrupted; // The next solve must stop.
  bool weighted;    // An at-most constraint has repeated a literal, and may propagate less.
  holder holder;    // Its solver is NULL until it is connected.
  cdcl_state oracle;
  table names;
  table phases, priorities; // By variable.

  // The last solve.
  pawl_status answer;
  i32_vector assumed, selected; // The latter are groups.
  bool held_since;              // The propagator has got a clause since.
  bool changed;                 // Clauses or frames have come since.
  size_t solved;                // The part of `clauses` that it covers.
  size_t held;                  // Likewise, of the propagator's.
  bool verified, partial;
  table values;     // Those read so far, by variable.
  u64_vector trace; // Of every solve: the answer and the conflicts.

  // Callbacks.
  int32_t stop_at; // The terminate callback says yes from this poll of a solve on; 0 for never.
  int32_t polls;
  bool polled;         // There is a terminate callback.
  int32_t learn_limit; // Negative if there is no learn callback.

  // Sharing.
  pawl_sharing sharing;
  test_formula import_dice;
  i32_vector imported;
  bool had_matrix;         // It has used Gauss-Jordan propagation, which is off under a proof.
  bool had_invented_rails; // A partial model with invented variables: `certify` encodes it anew.
  bool unproved;           // The solver has had threads or imports.

  pawl_proof_format format; // 0 if there is no proof.
  byte_vector proof, interaction;
  size_t proof_size, interaction_size; // At the end of the last solve.
} tester;

// Ends the process. Its exit status is a hash of the claim, so shrinking keeps to one failure.
_Noreturn void tester_fail(const tester *t, const char *claim);
#define EXPECT(t, claim) ((claim) ? (void)0 : tester_fail(t, #claim))

// replay.c
static inline bool all_literals(lit_set lits) {
  return !set_has(lits, 0) && !set_has(lits, INT32_MIN);
}
// Holds the status of a call against what it should be, unless all calls fail by now. Gives whether
// the call succeeded.
bool expect_status(tester *t, pawl_status status, pawl_status expected);
int64_t option_value(tester *t, const char *name);
int64_t statistic_value(tester *t, const char *name);
// Whether a call that has taken so much work had a cause to stop.
bool may_have_stopped(tester *t, int64_t conflicts, int64_t ticks);

// Notes what a solve takes up, and judges how it ended and t->answer.
void begin_answer(tester *t, pawl_status answer, lit_set assumptions);
void judge_stop(tester *t, int64_t conflicts, int64_t ticks);
void judge_answer(tester *t);

// stated.c. The words of a call are the parity or the bound, and then the literals.
enum { MAX_STATED = 9 };
bool is_small_constraint(lit_set words);
// Each is closed by a zero.
i32_vector clauses_of_constraint(tester *t, call_kind kind, int32_t number, lit_set lits);

// tasks.c
void call_task(tester *t, call_kind kind, lit_set words);

// beyond.c: the calls on answers that IPASIR lacks, and the propagator.
void call_hold(tester *t, lit_set clause);
void call_minimize(tester *t, int32_t budget);
void call_fixed(tester *t, lit_set lits);
void call_clone(tester *t);

// wishes.c. The words of a call are its literals, which a priority precedes.
void call_wish(tester *t, call_kind kind, lit_set words);
// After a model: each variable with a positive priority has its phase, unless it cannot.
void verify_priorities(tester *t);

// simplified.c: it also extends some models of the formula.
void call_simplify(tester *t, int32_t rounds);

// parallel.c
void call_threads(tester *t, int32_t count);
void call_share(tester *t, lit_set numbers);
void call_split(tester *t, lit_set numbers);
// For a clone, which shares nothing.
void set_sharing_again(tester *t);

// verify.c
void oracle_add(tester *t, lit_set c, int32_t group);
// Whether the clauses of these groups, and those of none, have a model under the assumptions.
bool oracle_satisfiable(tester *t, lit_set groups, lit_set assumptions);
// Whether the clause follows from those of no group.
bool is_consequence(tester *t, lit_set clause);
// It does, and is over variables that the solver was given.
void verify_consequence(tester *t, lit_set clause);
// The literals follow from the last solve's assumptions, and leave no clause unit.
void verify_implied(tester *t, lit_set implied);
void verify_model(tester *t);
// Checks the model or core of the last solve, or that there is none; then these literals too.
void inspect_answer(tester *t, lit_set lits);

// callbacks.c
void set_ipasir_terminate(tester *t, int32_t stop_at);
void set_ipasir_learn(tester *t, int32_t limit);
void set_callback_table(tester *t, lit_set numbers);
// For a clone, which has none.
void set_callbacks_again(tester *t);

// misuse.c: makes a call that must be refused and change nothing.
void misuse(tester *t, uint32_t which);

// evidence.c
void start_proof(tester *t, int32_t format);
void record_line(tester *t, const char *kind, lit_set lits);
void record_answer(tester *t);
void check_proof(tester *t);

#endif
