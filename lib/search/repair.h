// Repairing the last model in place of building a new one.
#ifndef PAWL_SEARCH_REPAIR_H
#define PAWL_SEARCH_REPAIR_H

#include "engine/compact.h"
#include "search/state.h"

// A solve tries repairs until its conflicts show that it is not easy.
void begin_repair(search_state *s);
void end_repair(search_state *s);

static inline bool is_repairing(const search_state *s) {
  return s->engine->stats.conflicts < s->repair.deadline;
}

// Indexing the formula is not worth it while the trail lacks only a few variables.
static inline bool repair_pays(const search_state *s) {
  const engine *e = s->engine;
  return is_repairing(s) &&
         (e->noting_binaries || e->variables - e->eliminated - e->assigned > e->variables / 16);
}

// At a fixpoint of propagation: a literal to decide, or NO_LIT if the trail, completed by
// s->repair.model, satisfies every irredundant clause.
lit next_repair(search_state *s);

// Writes the trail over s->repair.model.
void adopt_model(search_state *s);

void repair_renumber(search_state *s, const renumbering *plan);

// The trail is about to change from this position on.
static inline void undo_repair(repair_state *r, uint32_t position) {
  r->checked = MIN(r->checked, position);
  r->adopted = MIN(r->adopted, position);
  r->settled = r->binaries_settled = 0;
}

#endif
