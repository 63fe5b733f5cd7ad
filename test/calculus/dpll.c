#include "dpll.h"
#include "rules.h"

refusal rule_dpll_backtrack(cdcl_state *s, lit_set conflict) {
  const cdcl_clause *c = cdcl_find(s, conflict, IN_N);
  if (!c) return "the clause is not in N";
  if (!cdcl_falsifies(s, conflict, 0)) return "the clause is not false";
  if (!s->level) return "there is no decision";
  while (LAST(s->trail).reason.size) cdcl_pop(s);
  const int32_t decision = LAST(s->trail).lit;
  cdcl_pop(s);
  // DPLL has no reasons. Any clause but the empty one marks the literal as no decision.
  static const int32_t flipped = 0;
  cdcl_push(s, -decision, (lit_set){&flipped, 1});
  return NULL;
}

static int32_t undecided_literal(const cdcl_state *s) {
  EACH(cdcl_clause, c, s->clauses) {
    const int32_t lit = cdcl_open_literal(s, c.lits);
    if (lit) return lit;
  }
  return 0;
}

bool dpll_solve(cdcl_state *s) {
  for (;;) {
    const cdcl_clause *conflict = cdcl_propagate_all(s);
    if (conflict && !s->level) return false;
    if (conflict) must(rule_dpll_backtrack(s, conflict->lits));
    else if (cdcl_satisfies_n(s)) return true;
    else must(rule_decide(s, undecided_literal(s)));
  }
}
