// The engine's side of the proof: the id of each clause, and the steps that the proof is told of.
// With no proof, every id is 0 and every step does nothing.
#ifndef PAWL_ENGINE_LOG_H
#define PAWL_ENGINE_LOG_H

#include "base/table.h"
#include "engine/reasons.h"

// A long clause keeps its id in the arena.
typedef struct {
  clause_id last_id;
  clause_id empty_id;
  clause_id *unit_ids; // By variable.
  table binary_ids;
  // Nothing may be derived before the first solve, and nothing looks up an id. So these wait.
  VECTOR(table_slot) early_binary_ids;
  i64_vector early_refutation;
  i64_vector named; // The literals of the step at hand, as the proof knows them.
} proof_log;

clause_id id_of(const engine *e, handle h);
clause_id unit_id_of(const engine *e, var fixed);

// Writes a clause to the proof without storing it, and gives its id. A technique may do so for a
// step on the way to a clause that it derives, and deletes the step again afterwards.
clause_id log_derived(engine *e, lit_span lits, reasons why);
void log_deleted(engine *e, clause_id id, lit_span lits);

// Likewise for an axiom, whose variables the engine need not have. There must be a proof.
clause_id log_named_axiom(engine *e, const proof_lit *lits, size_t size);

// The clause as the proof knows it. It is valid until the next step.
proof_clause named_clause(engine *e, clause_id id, lit_span lits);

// Whether the proof, if there is one, can take the definition of one more variable.
bool may_log_definitions(const engine *e);

// ---- For this folder ----

// Each numbers a clause of its kind, as proof.h describes them, and gives the id.
clause_id log_input(engine *e, const int32_t *lits, size_t size, uint32_t selector);
clause_id log_encoded(engine *e, lit_span lits, uint32_t selector);
clause_id log_axiom(engine *e, lit_span lits);
clause_id log_definition(engine *e, lit_span lits, reasons why);
clause_id log_retirement(engine *e, var selector);

void log_weakened(engine *e, clause_id id, lit_span lits);
void log_refutation(engine *e, reasons why);

// The first solve begins, and takes up what has waited for it.
void log_start(engine *e);

void set_id(engine *e, handle h, clause_id id);
void set_unit_id(engine *e, var v, clause_id id);
// Gives the id of a clause that is about to go.
clause_id take_id(engine *e, handle h);

void log_copy(context *c, proof_log *log);
void log_resize(context *c, proof_log *log, uint32_t capacity);
void log_renumber(engine *e, const renumbering *plan);

#endif
