// Equivalent-literal substitution (Aspvall, Plass and Tarjan). The literals of a strongly connected
// component of the binary implication graph are equivalent, so one can stand for all. The clauses
// that say so are derived first; each rewritten clause follows from them and the old one, and the
// old one from them and the new. A replaced variable is then left with just those two clauses, and
// is eliminated unless the user needs it.
#include "engine/weaken.h"
#include "simplify/equivalence.h"

static const uint32_t DONE = UINT32_MAX;

typedef struct {
  lit literal;
  uint32_t next, number; // Its next edge, and its place on `open`, from 1.
} visit;

typedef struct {
  engine *engine;
  classes classes;
  uint32_t *low; // By literal: the lowest place on `open` that it reaches; 0 if unvisited.
  u32_vector open, queue;
  u32_vector components; // Those of two literals or more, each ended by NO_LIT.
  VECTOR(visit) path;
  u32_vector replaced; // Variables.
} substitution;

static void enter(substitution *s, lit l) {
  PUSH(s->engine->context, s->open, l);
  s->low[l] = (uint32_t)s->open.size;
  PUSH(s->engine->context, s->path, (visit){l, 0, s->low[l]});
  tick(s->engine, 2);
}

// Of a component and its mirror image, keeps the one in which the lowest literal is positive.
static void close_component(substitution *s, uint32_t first) {
  lit lowest = NO_LIT;
  for (size_t i = first; i < s->open.size; i++) {
    s->low[s->open.at[i]] = DONE;
    lowest = MIN(lowest, s->open.at[i]);
  }
  if (s->open.size - first > 1 && !is_negative(lowest)) {
    for (size_t i = first; i < s->open.size; i++)
      PUSH(s->engine->context, s->components, s->open.at[i]);
    PUSH(s->engine->context, s->components, NO_LIT);
  }
  s->open.size = first;
}

// Tarjan's algorithm, without recursion.
static void explore(substitution *s, lit root) {
  engine *e = s->engine;
  enter(s, root);
  while (s->path.size) {
    visit *v = &LAST(s->path);
    const lit_span implied = binaries_of(e, negate(v->literal));
    for (; v->next < implied.size; v->next++) {
      const lit next = implied.at[v->next];
      if (!is_active(e, var_of(next))) continue;
      if (!s->low[next]) break;
      s->low[v->literal] = MIN(s->low[v->literal], s->low[next]);
    }
    if (v->next < implied.size) enter(s, implied.at[v->next]);
    else {
      tick(e, implied.size / 2);
      if (s->low[v->literal] == v->number) close_component(s, v->number - 1);
      s->path.size--;
    }
  }
}

// Derives "root implies l" for each marked l, breadth first, and unmarks it.
static void derive_implications(substitution *s, lit root) {
  engine *e = s->engine;
  s->queue.size = 0;
  PUSH(e->context, s->queue, root);
  e->marks[root] = 0;
  EACH(lit, from, s->queue) {
    const size_t first = s->queue.size;
    const lit_span implied = binaries_of(e, negate(from));
    tick(e, 1 + implied.size / 4);
    EACH(lit, l, implied) {
      if (e->marks[l]) PUSH(e->context, s->queue, l);
      e->marks[l] = 0;
    }
    for (size_t i = first; from != root && i < s->queue.size; i++) {
      const lit lits[] = {negate(root), s->queue.at[i]};
      const lit_span implication = {lits, 2};
      const handle steps[] = {binary_handle(lits[0], from), binary_handle(negate(from), lits[1])};
      justify_by_clauses(e, implication, steps, 2);
      derive(e, implication, IRREDUNDANT);
    }
  }
}

// A variable that has to stay anyway is the best representative, and one of the user's the next.
static lit choose_representative(const engine *e, lit_span members) {
  lit best = members.at[0];
  EACH(lit, l, members) {
    const bool pinned = e->flags[var_of(l)].pinned, best_pinned = e->flags[var_of(best)].pinned;
    if (pinned != best_pinned ? pinned : e->names[var_of(l)] < e->names[var_of(best)]) best = l;
  }
  return best;
}

// A component with a literal and its negation: assuming either one leads to a conflict.
static void refute_component(engine *e, lit l) {
  if (!use_watches(e)) return;
  decide(e, l);
  const lit unit = negate(l);
  justify_by_trail(e, (lit_span){&unit, 1}, propagate(e));
  backtrack(e, 0);
  derive(e, (lit_span){&unit, 1}, IRREDUNDANT);
  propagate_root(e);
}

static bool merge_component(substitution *s, lit_span members) {
  engine *e = s->engine;
  const lit root = choose_representative(e, members);
  set_marks(e, members, 1);
  if (e->marks[negate(root)]) {
    set_marks(e, members, 0);
    refute_component(e, root);
    return false;
  }
  derive_implications(s, root);
  EACH(lit, l, members) e->marks[negate(l)] = 1;
  derive_implications(s, negate(root));
  EACH(lit, l, members) {
    if (l == root) continue;
    set_parent(&s->classes, l, root);
    PUSH(e->context, s->replaced, var_of(l));
  }
  return true;
}

static inline bool is_replaced(const substitution *s, lit l) {
  return parent_of(&s->classes, l) != l;
}

static bool is_outdated(void *substitution_, lit a, lit b) {
  const substitution *s = substitution_;
  return (is_replaced(s, a) || is_replaced(s, b)) && parent_of(&s->classes, a) != negate(b) &&
         parent_of(&s->classes, b) != negate(a);
}

static void rewrite_binaries(substitution *s, lit l) {
  engine *e = s->engine;
  const lit_span others = binaries_of(e, l);
  s->queue.size = 0;
  EACH(lit, other, others) {
    if (e->flags[var_of(other)].eliminated || (is_replaced(s, other) && other < l)) continue;
    if (is_outdated(s, l, other)) PUSH(e->context, s->queue, other);
  }
  tick(e, 1 + 2 * s->queue.size);
  EACH(lit, other, s->queue) {
    if (!e->inconsistent && replace_by_parents(e, &s->classes, binary_handle(l, other)))
      derive(e, span_of(&e->lemma), IRREDUNDANT);
  }
}

static void rewrite_long_clauses(substitution *s) {
  engine *e = s->engine;
  EACH_CLAUSE(e, ref, 0) {
    const lit_span lits = clause_lits(clause_at(e, ref));
    bool outdated = false;
    EACH(lit, l, lits) outdated |= is_replaced(s, l);
    if (!outdated || e->inconsistent) continue;
    if (!e->bare) drop_long_lists(e);
    if (replace_by_parents(e, &s->classes, long_handle(ref))) rewrite(e, ref, span_of(&e->lemma));
    else delete_clause(e, long_handle(ref));
  }
}

static void eliminate_replaced(substitution *s) {
  engine *e = s->engine;
  EACH(var, v, s->replaced) {
    if (!may_eliminate(e, v)) continue;
    if (!e->bare) drop_long_lists(e);
    const lit l = make_lit(v, false), parent = parent_of(&s->classes, l);
    const handle ties[] = {binary_handle(l, negate(parent)), binary_handle(negate(l), parent)};
    weaken(e, v, ties, 2);
    e->stats.substituted++;
    tick(e, 4);
  }
}

static void replace_all(substitution *s) {
  engine *e = s->engine;
  rewrite_long_clauses(s);
  EACH(var, v, s->replaced) {
    rewrite_binaries(s, make_lit(v, false));
    rewrite_binaries(s, make_lit(v, true));
  }
  if (e->inconsistent) return;
  delete_binaries(e, is_outdated, s);
  delete_duplicate_binaries(e);
  eliminate_replaced(s);
}

static bool merge_components(substitution *s) {
  for (uint32_t first = 0, i = 0; i < s->components.size; i++) {
    if (s->components.at[i] != NO_LIT) continue;
    if (s->engine->stopping) return false;
    if (!merge_component(s, (lit_span){s->components.at + first, i - first})) return false;
    first = i + 1;
  }
  return true;
}

void substitute(engine *e) {
  context *c = e->context;
  if (e->inconsistent) return;
  substitution s = {.engine = e,
                    .low = allocate_zeroed(c, 2 * (size_t)e->variables, sizeof *s.low)};
  for (lit l = 0; l < 2 * e->variables && !e->stopping; l++)
    if (!s.low[l] && binaries_of(e, negate(l)).size && is_active(e, var_of(l))) explore(&s, l);
  deallocate(c, s.low);
  if (s.components.size && !e->stopping) {
    classes_init(e, &s.classes);
    if (merge_components(&s)) replace_all(&s);
    classes_release(e, &s.classes);
  }
  u32_vector *const vectors[] = {&s.open, &s.queue, &s.components, &s.replaced};
  for (size_t i = 0; i < sizeof vectors / sizeof(u32_vector *); i++) RELEASE(c, *vectors[i]);
  RELEASE(c, s.path);
}
