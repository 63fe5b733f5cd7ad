// Failed-literal probing (Freeman, "Improvements to Propositional Satisfiability Search
// Algorithms"). If propagating a literal gives a conflict, the first UIP of that conflict is false.
// Only roots of the binary implication graph are tried: whatever fails below one makes it fail too.
#include "engine/analyze.h"
#include "simplify/techniques.h"

static bool is_root(const engine *e, lit l) {
  return !e->values[l] && binaries_of(e, negate(l)).size && !binaries_of(e, l).size;
}

static void probe(engine *e, lit l) {
  glue_usage ignored = {0};
  while (!e->values[l]) {
    decide(e, l);
    const handle conflict = propagate(e);
    if (!is_clause(conflict)) break;
    if (analyze(e, conflict, &ignored) == LEARNED) jump(e);
    e->stats.failed_literals++;
    if (!propagate_root(e)) return;
  }
  backtrack(e, 0);
}

void probe_failed_literals(engine *e, int64_t deadline) {
  if (!use_watches(e)) return;
  for (var v = e->variables; v--;) {
    if (!may_go_on(e, deadline)) return;
    tick(e, v % 2);
    if (e->flags[v].probed) continue;
    e->flags[v].probed = true;
    for (lit l = make_lit(v, false); var_of(l) == v; l++)
      if (!e->inconsistent && is_root(e, l)) probe(e, l);
  }
  for (var v = 0; v < e->variables; v++) e->flags[v].probed = false;
}
