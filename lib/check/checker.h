// The checker: the kernel, given memory and the outside world's names for variables and clauses.
//
// A step that is refused fails through the context with PAWL_ERROR_CHECK.
#ifndef PAWL_CHECK_CHECKER_H
#define PAWL_CHECK_CHECKER_H

#include "base/context.h"

// The user's variables come first, then those that a solver has invented, then the auxiliary ones
// of encoded inputs, and then selectors: each stands for a group of input clauses, which hold until
// it is retired.
#define CHECKER_FIRST_INVENTED ((int64_t)1 << 31)
#define CHECKER_FIRST_AUXILIARY ((int64_t)5 << 29)
#define CHECKER_FIRST_SELECTOR ((int64_t)3 << 30)

typedef enum {
  // All inputs come first and the aim is the empty clause. A RAT step may be on any variable.
  CHECK_REFUTATION,
  // Inputs and queries alternate. Inputs are kept for models, and a RAT step must be on an invented
  // variable, which no later clause or assumption can mention.
  CHECK_INCREMENTAL,
  // There are no steps, only inputs and a model.
  CHECK_MODEL
} checker_mode;

// Signed literals, or clause ids.
typedef struct {
  const int64_t *at;
  size_t size;
} checker_list;

typedef struct checker checker;

// The memory goes with the context.
checker *checker_new(context *c, checker_mode mode);
// Frees a checker that has seen no step.
void checker_discard(checker *ch);
checker *checker_copy(context *c, const checker *ch);

// An id is positive, and free again once its clause is deleted.
void checker_input(checker *ch, int64_t id, const int32_t *literals, size_t count);
// An input that steps may rest on, but that models are not held against. It must have a negated
// selector that is not in force, as an optimiser's clauses do: making all those false extends any
// model of the other inputs, so such axioms can make no answer wrong. A claim asks more of them.
void checker_axiom(checker *ch, int64_t id, checker_list literals);
// From now on any axiom passes: the user has a propagator, whose clauses count as input.
void checker_trust_axioms(checker *ch);
// Stores the clause with the negated selector.
void checker_input_under(checker *ch, int64_t id, const int32_t *literals, size_t count,
                         uint32_t selector);
// An input that may have auxiliary variables. It is under the selector, unless that is 0.
void checker_input_encoded(checker *ch, int64_t id, checker_list literals, uint32_t selector);
// Stores the negated selector as a unit clause.
void checker_retire(checker *ch, int64_t id, uint32_t selector);
void checker_rup(checker *ch, int64_t id, checker_list literals, checker_list hints);
// The hints are as in LRAT: a negated id opens those for the resolvent with that clause.
void checker_rat(checker *ch, int64_t id, checker_list literals, checker_list hints);
void checker_delete(checker *ch, int64_t id);
void checker_weaken(checker *ch, int64_t id);
void checker_restore(checker *ch, int64_t id);

bool checker_has_clause(const checker *ch, int64_t id);
bool checker_refuted(const checker *ch);
bool checker_used_rat(const checker *ch);
// The words, literals and hints that the checks of answers have visited, for tests of their cost.
uint64_t checker_work(const checker *ch);

// Sets the assumptions for the answers below, which need CHECK_INCREMENTAL. The selectors that
// are not retired are assumed too, and count as part of any core.
void checker_query(checker *ch, const int32_t *assumptions, size_t count);
void checker_core(checker *ch, const int32_t *core, size_t count, checker_list hints);
// The assumptions imply each of the literals.
void checker_implied(checker *ch, const int32_t *literals, size_t count, checker_list hints);
// The unit clause with this id is the literal.
void checker_fixed(checker *ch, int32_t literal, int64_t unit);
// A model as its true literals, for inputs with no selector. It may leave out variables that no
// clause needs.
void checker_model(checker *ch, const int32_t *literals, size_t count);

// A model as a function of the user's and the auxiliary variables. It is positive for true,
// negative for false, and 0 for a variable that a partial model leaves open.
typedef int checker_values(void *data, uint32_t variable);
// The function is asked only about the variables that still matter.
void checker_model_of(checker *ch, checker_values *value, void *data);

// Gives or withdraws the promise that each model which is reported holds this literal. The checker
// trusts it. If a unit clause says the same, the variable then adds nothing to the cost of a model.
void checker_promise(checker *ch, int32_t literal, bool promised);

#endif
