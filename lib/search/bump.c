// In stable mode, when conflicts come after few decisions, the reasons of the learned clause's
// literals are bumped too (Liang et al., "Learning Rate Based Branching Heuristic for SAT
// Solvers"). If they keep turning out too many, the attempt is made less and less often.
#include "search/order.h"
#include "search/rules.h"

enum { MAX_DECISION_RATE = 10, REASON_SIDE_FACTOR = 10 };

static void add_reason_side(search_state *s) {
  engine *e = s->engine;
  bumping *b = &s->bumping;
  update_average(&b->decisions, (double)(e->stats.decisions - b->last_decisions), 1e-5);
  if (average_of(&b->decisions) >= MAX_DECISION_RATE) return;
  if (b->wait) {
    b->wait--;
    return;
  }
  const bool few = analyze_reason_side(e, REASON_SIDE_FACTOR * e->analyzed.size);
  b->wait = b->delay = few ? b->delay / 2 : b->delay + 1;
}

void bump(search_state *s) {
  if (s->mode.stable) add_reason_side(s);
  s->bumping.last_decisions = s->engine->stats.decisions;
  order_bump(s, &s->engine->analyzed);
}
