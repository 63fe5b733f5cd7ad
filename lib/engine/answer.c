#include "engine/answer.h"
#include "engine/analyze.h"
#include "engine/justify.h"
#include "engine/observe.h"
#include "engine/theory.h"

void answer_satisfiable(engine *e, int (*value)(void *data, int32_t variable), void *data) {
  OBSERVE(answer, e, PAWL_SAT, NULL, 0);
  if (e->proof) proof_satisfiable(e->proof, value, data);
}

// Leaves the negated core in e->lemma.
static void analyze_failure(engine *e, lit failed) {
  analyze_core(e, failed);
  if (!e->proof) return;
  const handle reason = reason_of(e, negate(failed));
  if (is_clause(reason)) justify_by_trail(e, span_of(&e->lemma), reason);
  else if (!level_of(e, failed)) PUSH(e->context, e->hints, e->unit_ids[var_of(failed)]);
}

void answer_unsatisfiable(engine *e, lit failed, i32_vector *core) {
  core->size = 0;
  if (!e->inconsistent) {
    analyze_failure(e, failed);
    EACH(lit, l, e->lemma) {
      if (is_users(e, var_of(l))) PUSH(e->context, *core, (int32_t)-name_of(e, l));
    }
  } else if (e->proof) PUSH(e->context, e->hints, e->empty_id);
  OBSERVE(answer, e, PAWL_UNSAT, core->at, core->size);
  if (e->proof) proof_unsatisfiable(e->proof, core->at, core->size, take_hints(e));
}

void answer_implied(engine *e, i32_vector *implied) {
  implied->size = 0;
  for (uint32_t i = e->level ? e->frames.at[1].start : e->assigned; i < e->assigned; i++) {
    const lit l = e->trail[i];
    if (e->vars[var_of(l)].kind == BY_THEORY) explain_variable(e, var_of(l));
    if (level_of(e, l) && is_users(e, var_of(l)))
      PUSH(e->context, *implied, (int32_t)name_of(e, l));
  }
  tick(e, e->level ? (e->assigned - e->frames.at[1].start) / 4 : 0);
  justify_levels(e);
  if (e->proof) proof_implied(e->proof, implied->at, implied->size, take_hints(e));
  answer_unknown(e);
}

void answer_unknown(engine *e) {
  OBSERVE(answer, e, PAWL_UNKNOWN, NULL, 0);
  if (e->proof) proof_unknown(e->proof);
}
