// Proof events: all that the solver tells the proof writer and the checker behind `certify`.
//
// Every function may fail through the context: for memory, for a write error, or because the
// checker refuses a step.
#ifndef PAWL_PROOF_PROOF_H
#define PAWL_PROOF_PROOF_H

#include "base/context.h"
#include "pawl/proof.h"

// Input and derived clauses draw on one counter, from 1. Nothing is derived before the first
// query, so the clauses of a single solve have the numbers that LRAT gives them.
typedef int64_t clause_id;

// A literal as the user wrote it or, from FIRST_INVENTED up and with no gaps, over a variable that
// the solver invented. Writers number those after the user's largest variable.
typedef int64_t proof_lit;
#define FIRST_INVENTED ((proof_lit)1 << 31)

// From here up a variable is auxiliary: it belongs to the clauses that encode a stated constraint.
// Those are inputs, so it is no invented variable. No format has them, and writers never see one.
#define FIRST_AUXILIARY ((proof_lit)5 << 29)

// From here up a variable is a selector: it stands for a group of input clauses, which hold until
// it is retired. No format has them, so they are for the checker alone.
#define FIRST_SELECTOR ((proof_lit)3 << 30)

typedef struct {
  clause_id id;
  const proof_lit *lits;
  size_t size;
} proof_clause;

// Clauses that become unit one after the other, and then one that is false, once the literals of
// the clause to be justified are false.
typedef struct {
  const clause_id *at;
  size_t size;
} proof_hints;

typedef struct proof proof;

// A proof with no listener yet. Listeners are set before the first event.
proof *proof_new(context *c);

// Frees a proof that has no writer, and has seen no event.
void proof_discard(proof *p);
// A copy of the checker's state, with no writer.
proof *proof_copy(context *c, const proof *p);
void proof_set_checking(proof *p, bool on);
// The checker behind `certify`, or NULL. An optimising call makes its claims to it directly.
struct checker *proof_checker(const proof *p);
void proof_set_writer(proof *p, pawl_proof_format format, pawl_write_function write, void *data);
// Returns 0, or the errno of a file that cannot be opened, which leaves the proof as it was.
int proof_set_file(proof *p, pawl_proof_format format, const char *path);
// Writes out, if it can, what LIDRUP has recorded since the last answer, and closes the file, if
// any. Never fails. The memory goes with the context.
void proof_close(proof *p);

// Why the format cannot express a query with so many assumptions now, or NULL if it can.
const char *proof_query_obstacle(const proof *p, size_t assumptions);
// Whether the format can take proof_define steps that invent one more variable.
bool proof_allows_invention(const proof *p);
// Whether such steps would be written out, as the RAT steps of DRAT or LRAT.
bool proof_is_refutation(const proof *p);

// The user's clause, exactly as given.
void proof_input(proof *p, clause_id id, const int32_t *lits, size_t size);
// The same with a negated selector, which every query assumes until a unit clause retires it.
void proof_input_under(proof *p, clause_id id, const int32_t *lits, size_t size, uint32_t selector);
// An input that encodes a part of a stated constraint. Unless the selector is 0, its negation joins
// the literals.
void proof_input_encoded(proof *p, proof_clause clause, uint32_t selector);
void proof_retire(proof *p, clause_id id, uint32_t selector);
// A clause of a theory or an encoding, which no model is checked against. No format has these.
void proof_axiom(proof *p, proof_clause clause);
// Until this is called, for a user's propagator, each axiom needs a negated private selector.
void proof_trust_axioms(proof *p);
// A clause that follows by unit propagation. The empty clause is derived at most once.
void proof_derive(proof *p, proof_clause clause, proof_hints hints);
// A clause that is RAT on its first literal, which is invented. The hints are as in LRAT: for each
// clause with the opposite literal, by rising id, its negated id and the hints for the resolvent.
void proof_define(proof *p, proof_clause clause, proof_hints hints);
// The literals are those of the clause as a set, in any order.
void proof_delete(proof *p, proof_clause clause);
// The clause is set aside for model reconstruction. It is no hint until it is restored, which
// happens only after the first query has ended. Models still satisfy it.
void proof_weaken(proof *p, proof_clause clause);
void proof_restore(proof *p, clause_id id);

// A solve begins. Exactly one of the three answers below ends it, and flushes the output; inputs
// come only between solves if there is a writer, other events at any time after the first query
// began.
void proof_query(proof *p, const int32_t *assumptions, size_t count);
// With the assumptions true, the hints make these literals true. This is no answer.
void proof_implied(proof *p, const int32_t *lits, size_t count, proof_hints hints);
// `value` is positive if a user's or an auxiliary variable is true, negative if it is false, and 0
// if a partial model leaves it open.
void proof_satisfiable(proof *p, int (*value)(void *data, uint32_t variable), void *data);
// The hints lead to a false clause once the core's literals are true. There are none if the core
// holds a literal and its negation; if the core is empty they name the empty clause, which has been
// derived (not merely input) by then.
void proof_unsatisfiable(proof *p, const int32_t *core, size_t count, proof_hints hints);
void proof_unknown(proof *p);

// Between solves: the literal is about to be reported as fixed, on the strength of this unit
// clause.
void proof_fixed(proof *p, int32_t literal, clause_id unit);

// The user's literal is fixed, and the solver has put its variable away: every model reports it as
// true, without the engine, until the variable is brought back. Meanwhile the checker does not ask
// for its value.
void proof_put_away(proof *p, int32_t literal);
void proof_bring_back(proof *p, int32_t literal);

// What the checks of answers have cost, for tests. It is 0 if there is no checker.
uint64_t proof_checker_work(const proof *p);

#endif
