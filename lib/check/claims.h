// Claims about all the models of a query: that none is cheaper, that each has been listed, or that
// none makes some variables true. They need CHECK_INCREMENTAL.
//
// While a claim is open, each axiom with a private variable has to be justified: it must hold in
// any model that would disprove the claim. So if the clauses then have no model, the claim is true.
#ifndef PAWL_CHECK_CLAIMS_H
#define PAWL_CHECK_CLAIMS_H

#include "base/vector.h"
#include "check/checker.h"

typedef enum { NO_CLAIM, OPTIMUM_CLAIM, ENUMERATION_CLAIM, COVER_CLAIM } claim_kind;

// ---- Opening and closing ----

// Each follows a query, and takes the place of any earlier claim. The soft clauses are closed by
// zeros. Without `are_clauses`, each number is a literal that costs its weight when it is true.
void checker_claim_optimum(checker *ch, const int32_t *numbers, const uint64_t *weights,
                           size_t count, bool are_clauses);
// The same for partial models. Where a literal first has a cost, at the place i, it gets the new
// private variable first_name + i as its rail, which says that the partial model holds it.
void checker_claim_partial(checker *ch, const int32_t *literals, const uint64_t *costs,
                           size_t count, int64_t first_name);
void checker_claim_models(checker *ch, claim_kind kind, const int32_t *variables, size_t count);
void checker_drop_claim(checker *ch);

// ---- Private variables: each is a selector that the checker has not met before ----

// The variable is true for the purposes of the claim.
void checker_define_guard(checker *ch, int64_t variable);

// The checker keeps a row of leaves for the literals of each soft clause and of each core.
typedef struct {
  uint32_t first, size;
} checker_leaves;

checker_leaves checker_leaves_of_soft(const checker *ch, size_t index);
// The variable says that fewer than `bound` of these leaves are false.
void checker_define_count(checker *ch, int64_t variable, checker_leaves leaves, uint32_t bound);

// ---- Steps: their hints may rest on the assumptions, the frames and the guards ----

// The hints show that one of the literals is false. So the weight goes from each of them to the
// lower bound, and to each count of these leaves that has a bound of 2 or more.
checker_leaves checker_relax(checker *ch, checker_list core, uint64_t weight, checker_list hints);
// The hints reach a false clause.
void checker_exhaust(checker *ch, checker_list hints);

// An axiom is justified in one of these ways:
// - With its literals false, the cited hints reach a false clause. In an enumeration it is enough
//   that they lead to the model that was last reported.
// - In an optimisation, it follows from the definitions of counts.
// - In an optimisation, the weights of its literals and of the cited cores reach the best cost.
// - For partial models, it says that a rail implies its literal, or it is the cited original with
//   rails for some literals.
// - In a cover, always; but only a variable that is in every such axiom can be found never true.
// What is cited serves the next axiom only. Hints or an original replace those cited before.
void checker_cite(checker *ch, checker_list hints);
void checker_cite_core(checker *ch, int64_t id, uint64_t weight);
// The original is the clause with this id, or an assumption if that is 0.
void checker_cite_original(checker *ch, int64_t id);
// The original is the input at this place of a walk.
void checker_cite_input(checker *ch, size_t place);

// A walk over the inputs that models must still satisfy. It starts zeroed, its places last until
// the next model or query, and the caller releases its vector.
typedef struct {
  size_t place, next;
  i64_vector literals;
} checker_input_walk;

bool checker_next_input(const checker *ch, checker_input_walk *walk);

// ---- Answers ----

// A model that has been checked goes to the user. Except in a cover, it is the last of those. The
// first one, and each one of a cover, is checked again as the user will read it.
void checker_note_report(checker *ch, checker_values *value, void *data, uint64_t cost);

// The cheapest model that was reported has this cost, and no model costs less than the bound.
void checker_confirm_bounds(checker *ch, uint64_t cost, uint64_t lower_bound);
// Each model agrees in the claim's variables with one that was reported.
void checker_confirm_enumeration(checker *ch);
// These variables are true in no model, and each other one is true in one that was reported.
void checker_confirm_cover(checker *ch, const int32_t *uncovered, size_t count);

#endif
