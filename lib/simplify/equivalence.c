#include "simplify/equivalence.h"

void classes_init(engine *e, classes *k) {
  *k = (classes){.parents = reallocate(e->context, NULL, e->variables, sizeof(lit))};
  for (var v = 0; v < e->variables; v++) k->parents[v] = make_lit(v, false);
  tick(e, e->variables / 16);
}

void classes_release(engine *e, classes *k) {
  deallocate(e->context, k->parents);
  RELEASE(e->context, k->reasons);
}

bool replace_by_parents(engine *e, classes *k, handle h) {
  const lit_span lits = lits_of(e, &h);
  bool satisfied = false;
  e->lemma.size = k->reasons.size = 0;
  EACH(lit, l, lits) {
    const lit parent = e->values[l] ? l : parent_of(k, l);
    satisfied |= e->values[parent] > 0 || e->marks[negate(parent)];
    if (parent != l) PUSH(e->context, k->reasons, binary_handle(negate(l), parent));
    if (e->values[parent] || e->marks[parent]) continue;
    e->marks[parent] = 1;
    PUSH(e->context, e->lemma, parent);
  }
  set_marks(e, span_of(&e->lemma), 0);
  if (satisfied) return false;
  PUSH(e->context, k->reasons, h);
  justify_by_clauses(e, span_of(&e->lemma), k->reasons.at, k->reasons.size);
  return true;
}
