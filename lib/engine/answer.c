#include "engine/answer.h"
#include "engine/observe.h"

void answer_satisfiable(engine *e, const int8_t *completion,
                        int (*value)(void *data, uint32_t variable), void *data) {
  assert(!e->inconsistent && (completion || all_assigned(e)));
  (void)completion;
  OBSERVE(model, e, completion);
  OBSERVE(answer, e, PAWL_SAT, NULL, 0);
  if (e->proof) proof_satisfiable(e->proof, value, data);
}

// There are none if the assumption is false because its negation is assumed too.
static reasons reasons_of_core(engine *e, lit failed, lit_span negated_core) {
  const handle reason = reason_of(e, negate(failed));
  if (is_clause(reason)) return reasons_on_trail(e, negated_core, reason);
  const reasons why = begin_reasons(e);
  if (!level_of(e, failed)) add_reason(e, unit_id_of(e, var_of(failed)));
  return why;
}

static reasons reasons_of_refutation(engine *e) {
  const reasons why = begin_reasons(e);
  add_reason(e, e->log.empty_id);
  return why;
}

void answer_unsatisfiable(engine *e, lit failed, u32_vector *scratch, i32_vector *core) {
  core->size = 0;
  scratch->size = 0;
  if (!e->inconsistent) find_core(e, failed, scratch);
  EACH(lit, l, *scratch) {
    if (is_users(e, var_of(l))) PUSH(e->context, *core, (int32_t)-name_of(e, l));
  }
  OBSERVE(answer, e, PAWL_UNSAT, core->at, core->size);
  if (!e->proof) return;
  const reasons why =
      e->inconsistent ? reasons_of_refutation(e) : reasons_of_core(e, failed, span_of(scratch));
  proof_unsatisfiable(e->proof, core->at, core->size, take_hints(e, why));
}

void answer_implied(engine *e, i32_vector *implied) {
  const lit_span lits = trail_above_root(e);
  assert(is_propagated(e));
  implied->size = 0;
  explain_trail(e);
  EACH(lit, l, lits) {
    if (level_of(e, l) && is_users(e, var_of(l)))
      PUSH(e->context, *implied, (int32_t)name_of(e, l));
  }
  tick(e, lits.size / 4);
  if (e->proof)
    proof_implied(e->proof, implied->at, implied->size, take_hints(e, reasons_of_levels(e)));
  answer_unknown(e);
}

void answer_unknown(engine *e) {
  OBSERVE(answer, e, PAWL_UNKNOWN, NULL, 0);
  if (e->proof) proof_unknown(e->proof);
}
