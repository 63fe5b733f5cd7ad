// The steps of a call that searches: a begin, one query or more, and an end.
#ifndef PAWL_SOLVER_QUERY_H
#define PAWL_SOLVER_QUERY_H

#include "solver/solver.h"

// The count at which a budget is spent. A budget of 0 never is.
static inline int64_t deadline_after(int64_t now, int64_t budget) {
  return budget && budget < INT64_MAX - now ? now + budget : INT64_MAX;
}

// Starts the polling and the budget of ticks. Gives the time, for end_call.
int64_t begin_call(pawl_solver *s);
// The same, for a call that takes up the queued clauses and assumptions.
int64_t begin_queued(pawl_solver *s);
// A call that was stopped has used up the interrupt; one that comes too late is left for the next.
void end_call(pawl_solver *s, int64_t start, bool stopped);

// What a query does between its begin and its end. The usual one is search_alone.
typedef search_result query_method(pawl_solver *s);
search_result search_alone(pawl_solver *s);

// Searches under s->asked and s->selected, and sets s->answer.
void run_query(pawl_solver *s, query_method *method, int64_t conflict_deadline);

// A whole call of one query.
void solve_by(pawl_solver *s, query_method *method);

// Parts of that, for the optimisers.
void open_query(pawl_solver *s);
void import_assumptions(pawl_solver *s);
// Cleans up and compacts, if that is due.
void tidy_variables(pawl_solver *s);
// The trail is a model. The checker, if any, sees it as the user would.
void confirm_model(pawl_solver *s);

void drop_answer(pawl_solver *s);
// Makes s->core the answer.
void answer_with_core(pawl_solver *s);

#endif
