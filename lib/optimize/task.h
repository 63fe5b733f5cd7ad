// What the optimising calls share: one call of the user's that makes many searches, over private
// variables that are gone afterwards. If a task is paused, it spans several such calls.
//
// Every clause of a task has a negated private variable; one that rests on a bound or blocks a
// model has the guard, which each search assumes. So making them all false, as the end of the task
// does, satisfies these clauses and all that was learned from them, and excludes no model of the
// user's. There is no compaction meanwhile, so a task may keep the engine's literals.
#ifndef PAWL_OPTIMIZE_TASK_H
#define PAWL_OPTIMIZE_TASK_H

#include "check/claims.h"
#include "optimize/optimize.h"

typedef struct {
  pawl_solver *solver;
  engine *engine;
  context *context;
  pawl_request request;
  int64_t start; // The time.
  int64_t start_ticks;
  int64_t reconstruction_ticks; // Spent on the eliminated variables of kept models.
  int64_t deadline;             // In conflicts.
  u32_vector privates;
  lit guard;       // Or NO_LIT.
  u32_vector core; // After SEARCH_UNSAT: the places of those of the given literals that failed.
  u32_vector negated_core; // All that failed, as the engine finds it.
  i8_vector marks;         // Its literals, or those of a list of variables.
  bool has_model;

  // For certificate.h.
  checker *checker;    // NULL unless it holds a claim of this task...
  claim_kind claim;    // ...of this kind.
  bool is_proving;     // The claim still needs the task's steps.
  uint32_t first_rail; // Of the names that are kept for the rails of partial models.
  i64_vector lemmas;
  u32_vector lemma; // The one at hand.
} task;

// False if the task was stopped before the clauses were loaded. Then it must end with no search.
bool begin_task(task *t, pawl_solver *s, const pawl_request *request);

// An ordinary solve, whose UNSAT is the call's answer. If it gives true, its model is kept and
// on the trail. The next search needs a guard.
bool find_first_model(task *t);

// Gives the call's status.
pawl_status end_task(task *t, bool complete);

// The two halves of that. A task that is paused ends its call at once. Later it is either retired,
// or resumed by a call for which is_query_unchanged holds.
void retire_task(task *t);
pawl_status end_call_of(task *t, bool complete);
void resume_task(task *t, const pawl_request *request);

// Gives a bitwise copy of a paused task its own arrays.
void copy_task(task *t, pawl_solver *clone);

static inline bool task_stopped(const task *t) {
  return t->engine->stopping || t->engine->stats.conflicts >= t->deadline;
}

// The clock by which methods share the work. A round of simplification serves them all, so the one
// in whose turn it falls does not pay for it.
static inline int64_t task_clock(const task *t) { return search_ticks(&t->solver->search); }

// The positive literal of a new private variable.
lit private_literal(task *t);
// The same, for a name from new_selector_name.
lit private_named(task *t, uint32_t name);

// Not for a theory, which must pass a conflict on.
void add_private_clause(task *t, lit_span lits);
void add_guarded_unit(task *t, lit l);

// The positive literals of the variables, pinned and without repeats. The task claims to list or to
// cover all their values.
u32_vector import_variables(task *t, variable_list variables, claim_kind claim);

// Searches under the user's assumptions, the guard and these literals, for at most so many
// conflicts, or any number if 0.
search_result task_search(task *t, lit_span lits, int64_t conflicts);
// Only propagates them.
search_result task_assume(task *t, lit_span lits);
// Searches with a theory that accepts no model. Gives whether none is left.
bool exhaust_models(task *t, theory *client);

// In the model on the trail, for a literal that is not eliminated.
static inline bool is_true_now(task *t, lit l) {
  return is_true_on_trail(t->solver, var_of(l)) != is_negative(l);
}

// Copies the model on the trail to the solver's kept model.
void keep_model(task *t);
// Gives its values, for a caller that changes them.
int8_t *edit_kept(task *t);
// Has the checker, if any, confirm the kept model.
void confirm_kept(task *t);
// Hands the kept model to the user, who may stop the task. Gives whether it goes on.
bool report_kept(task *t, uint64_t cost);

#endif
