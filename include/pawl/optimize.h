// Cheapest models, MaxSAT, model covering and enumeration. docs/optimization.md has examples.
//
// Each of these calls is one solve as far as budgets, callbacks, pawl_interrupt, frames,
// pawl_assume_clause, ipasir_assume and a propagator go. It keeps what it learns about your
// clauses, and leaves their models as they were. It gives one of
//
//   PAWL_OPTIMAL or PAWL_COMPLETE  the task is done
//   PAWL_SAT                       it was stopped, and has found a model
//   PAWL_UNKNOWN                   it was stopped before that
//   PAWL_UNSAT                     there is no model; pawl_core works
//
// or an error. After the first two, pawl_value and pawl_model read the best or the last model. All
// are refused while a proof file is written. The arrays must not change during the call. With
// the option `certify`, the checker confirms each model, cost and lower bound, and that a task is
// done.
#ifndef PAWL_OPTIMIZE_H
#define PAWL_OPTIMIZE_H

#include "../pawl.h"

#ifdef __cplusplus
extern "C" {
#endif

// What all the calls take. NULL stands for no assumptions and no callback.
typedef struct pawl_request {
  size_t size; // sizeof(pawl_request)
  const int32_t *assumptions;
  size_t assumption_count;
  void *data;
  // Called for each better, covering or enumerated model; the last two kinds cost 0. It may call
  // pawl_value, pawl_model and whatever pawl_callbacks may. Nonzero stops the call.
  int (*on_model)(void *data, uint64_t cost);
} pawl_request;

// The next three start from the phases of pawl_set_phase, if those extend to a model. If one is
// stopped, the same call resumes its work, provided that no other call has searched meanwhile, that
// the clauses, frames, assumptions and phases are as they were, and that there is no propagator.

// A model in which the costs of the true literals have the least sum. A literal may be listed more
// than once, and with either sign. The sum of all the costs must fit 64 bits.
PAWL_API pawl_status pawl_optimize(pawl_solver *solver, const int32_t *literals,
                                   const uint64_t *costs, size_t count,
                                   const pawl_request *request);

// The same for partial models: sets of literals that hold the assumptions and satisfy the clauses
// however they are completed. An open variable costs nothing, and its value reads as 0. A literal
// that costs nothing may be there though it is not needed. Refused with a propagator.
PAWL_API pawl_status pawl_optimize_partial(pawl_solver *solver, const int32_t *literals,
                                           const uint64_t *costs, size_t count,
                                           const pawl_request *request);

// A model in which the weights of the false soft clauses have the least sum. `clauses` has `length`
// numbers: `count` soft clauses, each closed by a zero. The sum of all weights must fit 64 bits.
PAWL_API pawl_status pawl_maxsat(pawl_solver *solver, const int32_t *clauses, size_t length,
                                 const uint64_t *weights, size_t count,
                                 const pawl_request *request);

// While the model of one of those three can be read: its cost, and a bound that no model's cost is
// below. They are equal if it is optimal. Either pointer may be NULL.
PAWL_API pawl_status pawl_cost(const pawl_solver *solver, uint64_t *cost, uint64_t *lower_bound);

// For pawl_cover and pawl_enumerate, a NULL `variables` stands for all variables that the solver
// has been given in any call. Any other pointer with a count of 0 is the empty list. Take care with
// an empty dynamic array, such as a std::vector, whose pointer may be NULL.

// Reports only a smallest subset of the models that were found, once the search for it has ended.
#define PAWL_COVER_MINIMUM 1U

// Reports few models, such that each of the variables that can be true is true in one.
PAWL_API pawl_status pawl_cover(pawl_solver *solver, const int32_t *variables, size_t count,
                                unsigned flags, const pawl_request *request);

// After pawl_cover has found a model: the variables that are true in none that it reported, in the
// order given. After PAWL_COMPLETE they can never be true. The solver owns the array, which is not
// NULL even if it is empty.
PAWL_API pawl_status pawl_uncovered(pawl_solver *solver, const int32_t **variables, size_t *count);

// Reports one model for each way in which a model can set the variables. For the empty list that is
// one model, if there is any.
PAWL_API pawl_status pawl_enumerate(pawl_solver *solver, const int32_t *variables, size_t count,
                                    const pawl_request *request);

#ifdef __cplusplus
}
#endif

#endif
