// A user propagator: a theory that takes part in the search, with the abilities of IPASIR-UP
// (Fazekas, Niemetz, Preiner, Kirchweger, Szeider and Biere). docs/propagator.md has an example.
//
// The theory is a set of clauses that the solver learns of only when it needs them. Every lemma and
// every reason counts as one of your clauses from then on, outside all frames.
#ifndef PAWL_PROPAGATOR_H
#define PAWL_PROPAGATOR_H

#include "../pawl.h"

#ifdef __cplusplus
extern "C" {
#endif

// Each function may be NULL. All are called during a solve only. Beyond what pawl_callbacks may
// call, they may call pawl_observe and pawl_add_lemma.
typedef struct pawl_propagator {
  size_t size; // sizeof(pawl_propagator)
  void *data;

  // The notices keep a stack of levels, which starts at level 0 and lasts from solve to solve.
  // `assigned` adds true literals of observed variables to the top level. `backtrack` removes the
  // levels above the given one, which is below the top, with their literals. No variable is on the
  // stack twice, and what simplification tries out never shows.
  void (*assigned)(void *data, const int32_t *literals, size_t count);
  void (*new_level)(void *data);
  void (*backtrack)(void *data, size_t level);

  // The clauses imply nothing more, and the notices are up to date. It may call pawl_imply.
  void (*propagate)(void *data);

  // Gives the size of the reason for a literal of pawl_imply, and sets *clause to an array that
  // lasts until the next callback: a clause with that literal, whose others had been noticed false
  // by the time of pawl_imply. It may be asked, also more than once, for as long as the level of
  // that time is on the stack. Any other clause is a lasting error.
  size_t (*explain)(void *data, int32_t literal, const int32_t **clause);

  // The clauses have a model, which pawl_value and pawl_model can read. Nonzero accepts it, unless
  // the lemmas given meanwhile break or extend it, or pawl_interrupt has been called. Zero rejects
  // it; with no lemma and no newly observed variable, these values of the observed variables are
  // ruled out.
  int (*check)(void *data);

  // The literal to guess next. If it is 0, assigned or not observed, the solver chooses.
  int32_t (*decide)(void *data);
} pawl_propagator;

// Connects a copy of the table, or with NULL nothing, in place of the present propagator. No
// variable is observed after that. Refused while a proof file is written.
PAWL_API pawl_status pawl_set_propagator(pawl_solver *solver, const pawl_propagator *propagator);

// Has the propagator told of this variable's value. The variable may be new, assigned or simplified
// away. In a callback this takes effect when the callback has returned.
PAWL_API pawl_status pawl_observe(pawl_solver *solver, int32_t variable);

// In `propagate`: the theory and the noticed literals imply this one, whose variable is observed.
// If it is false, that is a conflict. A backtrack may come first, which drops the literal.
PAWL_API pawl_status pawl_imply(pawl_solver *solver, int32_t literal);

// The solver may drop the lemma later, since the propagator would give it again.
#define PAWL_LEMMA_FORGETTABLE 1U

// In a propagator's callback: adds a clause, whatever its value now, when the callback has
// returned. It may be empty or have new variables.
PAWL_API pawl_status pawl_add_lemma(pawl_solver *solver, const int32_t *literals, size_t count,
                                    unsigned flags);

#ifdef __cplusplus
}
#endif

#endif
