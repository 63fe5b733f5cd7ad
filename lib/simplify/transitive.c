// Transitive reduction of the binary implication graph (Heule, Järvisalo and Biere, "Efficient CNF
// Simplification Based on Binary Implication Graphs"). A binary clause goes if a longer path of
// binary clauses makes the same implication.
#include "simplify/techniques.h"

enum { MAX_VISITED = 1000 };

// Whether `from` implies `to` without their own clause, or its mirror image.
static bool has_detour(engine *e, u32_vector *queue, lit from, lit to) {
  bool found = false;
  queue->size = 0;
  PUSH(e->context, *queue, from);
  e->marks[from] = 1;
  for (size_t i = 0; !found && i < queue->size && i < MAX_VISITED; i++) {
    const lit l = queue->at[i];
    const lit_span implied = binaries_of(e, negate(l));
    tick(e, 2 + implied.size / 4);
    EACH(lit, next, implied) {
      if (e->marks[next] || (l == from && next == to) || (l == negate(to) && next == negate(from)))
        continue;
      found |= next == to;
      e->marks[next] = 1;
      PUSH(e->context, *queue, next);
    }
  }
  set_marks(e, span_of(queue), 0);
  return found;
}

// Goes from the end of the list, since a deletion moves its first entry into the gap.
static void reduce_from(engine *e, u32_vector *queue, lit l, int64_t deadline) {
  for (uint32_t seen = 0; seen < binaries_of(e, l).size && may_go_on(e, deadline);) {
    const lit_span others = binaries_of(e, l);
    const lit other = others.at[others.size - 1 - seen];
    if (other > l && others.size > 1 && binaries_of(e, other).size > 1 && !e->values[other] &&
        has_detour(e, queue, negate(l), other)) {
      delete_clause(e, binary_handle(l, other));
      e->stats.transitive++;
    } else seen++;
  }
}

void reduce_transitively(engine *e, int64_t deadline, lit *cursor) {
  if (!use_watches(e)) return;
  u32_vector queue = {0};
  for (uint32_t left = 2 * e->variables; left && may_go_on(e, deadline); left--) {
    *cursor = (*cursor + 1) % (2 * e->variables);
    tick(e, 1);
    if (!e->values[*cursor]) reduce_from(e, &queue, *cursor, deadline);
  }
  RELEASE(e->context, queue);
}
