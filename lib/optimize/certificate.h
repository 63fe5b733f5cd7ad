// What a task tells the checker, so that `certify` can confirm its result (see check/claims.h).
// Without a checker, none of this has any effect. With one, it counts no ticks and moves no
// literal, so the search is the same. The few functions that give a clause_id need a checker.
#ifndef PAWL_OPTIMIZE_CERTIFICATE_H
#define PAWL_OPTIMIZE_CERTIFICATE_H

#include "optimize/task.h"

// ---- Claims ----

// Each comes right after begin_task. The claim lasts until the task is retired.
void claim_optimum(task *t, weighted_list list);
void claim_models(task *t, claim_kind kind, variable_list variables);

// The kept model is about to go to the user.
void certify_report(const task *t, uint64_t cost);
// Has the checker confirm what the call has left for the user, and that it is complete if it is.
void certify_result(const task *t, bool complete);

// ---- Private literals ----

// One that each search may assume.
lit new_guard(task *t);
// One that says that the soft clause at this place in the user's list is true.
lit new_soft_head(task *t, size_t index);
// One that says that a partial model holds the literal that first has a cost at this place.
lit new_rail(task *t, size_t index);
// One that says that fewer than `bound` of the leaves are false.
lit new_count(task *t, checker_leaves leaves, uint32_t bound);

// ---- Lemmas ----

// A clause that only the proof has: the decisions behind a false literal or a conflict cannot all
// be true. Literals on `level` or below count as decisions. The caller must delete it.
clause_id derive_failure(task *t, uint32_t level, lit failed);
clause_id derive_conflict(task *t, uint32_t level, handle conflict);

// A place in the task's list of such clauses, which all last until forget_lemmas.
typedef uint32_t lemma_place;

lemma_place keep_lemma(task *t, clause_id id);
lemma_place prove_failure(task *t, lit failed);
lemma_place prove_conflict(task *t, handle conflict);
// Right after SEARCH_UNSAT.
lemma_place prove_core(task *t);
void forget_lemmas(task *t);

// ---- Steps ----

// The lemma shows that one of the literals is false. Each gives this weight to the lower bound and
// to the counts of the leaves that this returns.
checker_leaves certify_core(task *t, lit_span wanted, uint64_t weight, lemma_place why);
// The lemma shows that the task has no model left. It needs to prove nothing more.
void certify_exhaustion(task *t, lemma_place why);
// The trail is the model that was just reported. The next axiom is this clause, which blocks it.
void cite_block(task *t, lit_span block, lit_span projected);

#endif
