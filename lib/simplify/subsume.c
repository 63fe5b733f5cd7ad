// Forward subsumption and strengthening (Zhang, "On Subsumption Removal and On-the-Fly CNF
// Simplification"; Fleury and Lammich 2023). Clauses are taken by rising size and compared with the
// earlier ones, each of which is listed under its rarest variable. A clause that includes another
// is implied by it; one that does so but for one negated literal resolves with it to lose that
// literal. Only pairs with a recently added clause can give anything new.
#include "base/sort.h"
#include "simplify/techniques.h"

enum { MAX_SIZE = 1000, MAX_LISTED = 1000 };

typedef struct {
  clause_ref ref;
  uint32_t signature; // A bit for each variable, modulo 32.
  uint32_t next;      // Entry plus 1, or 0.
} entry;

typedef struct {
  uint32_t first, count;
} variable_list;

typedef struct {
  engine *engine;
  variable_list *lists;
  VECTOR(entry) entries;
} subsumption;

// A clause that subsumes the marked one, except perhaps that it has `removable` negated.
typedef struct {
  handle clause;
  lit removable;
} finding;

static uint32_t signature_of(lit_span lits) {
  uint32_t signature = 0;
  EACH(lit, l, lits) signature |= 1U << var_of(l) % 32;
  return signature;
}

static bool compare(const engine *e, lit_span lits, lit *removable) {
  *removable = NO_LIT;
  EACH(lit, l, lits) {
    if (e->marks[l]) continue;
    if (*removable != NO_LIT || !e->marks[negate(l)]) return false;
    *removable = negate(l);
  }
  return true;
}

static bool find_binary(engine *e, lit l, finding *found) {
  const lit_span others = binaries_of(e, l);
  if (others.size > MAX_LISTED) return false;
  tick(e, 1 + others.size / 8);
  EACH(lit, other, others) {
    if (!e->marks[other] && !e->marks[negate(other)]) continue;
    *found = (finding){binary_handle(l, other), e->marks[other] ? NO_LIT : negate(other)};
    return true;
  }
  return false;
}

static bool find_long(const subsumption *s, var v, uint32_t signature, finding *found) {
  engine *e = s->engine;
  for (uint32_t at = s->lists[v].first; at; at = s->entries.at[at - 1].next) {
    const entry *other = s->entries.at + at - 1;
    tick(e, 1);
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a list that is not empty has entries
    if (other->signature & ~signature) continue;
    found->clause = long_handle(other->ref);
    if (compare(e, clause_lits(clause_at(e, other->ref)), &found->removable)) return true;
  }
  return false;
}

// Gives whether the clause has lost a literal and is still long.
static bool simplify_once(subsumption *s, clause_ref ref) {
  engine *e = s->engine;
  const lit_span lits = clause_lits(clause_at(e, ref));
  const uint32_t signature = signature_of(lits);
  finding found = {0};
  bool any = false;
  set_marks(e, lits, 1);
  for (uint32_t i = 0; !any && i < lits.size; i++)
    any = find_binary(e, lits.at[i], &found) || find_long(s, var_of(lits.at[i]), signature, &found);
  set_marks(e, lits, 0);
  if (!any) return false;
  if (found.removable == NO_LIT) {
    delete_clause(e, long_handle(ref));
    e->stats.subsumed++;
    return false;
  }
  e->lemma.size = 0;
  EACH(lit, l, lits) {
    if (l != found.removable) PUSH(e->context, e->lemma, l);
  }
  justify_by_clauses(e, span_of(&e->lemma), (handle[]){found.clause, long_handle(ref)}, 2);
  rewrite(e, ref, span_of(&e->lemma));
  e->stats.self_subsumed++;
  return e->lemma.size > 2;
}

static uint32_t count_gained(const engine *e, lit_span lits) {
  uint32_t count = 0;
  EACH(lit, l, lits) count += e->flags[var_of(l)].gained;
  return count;
}

static void enlist(subsumption *s, clause_ref ref) {
  const lit_span lits = clause_lits(clause_at(s->engine, ref));
  if (count_gained(s->engine, lits) < lits.size) return;
  variable_list *best = s->lists + var_of(lits.at[0]);
  EACH(lit, l, lits) {
    if (s->lists[var_of(l)].count < best->count) best = s->lists + var_of(l);
  }
  if (best->count >= MAX_LISTED) return;
  PUSH(s->engine->context, s->entries, (entry){ref, signature_of(lits), best->first});
  *best = (variable_list){(uint32_t)s->entries.size, best->count + 1};
}

static bool has_value(const engine *e, lit_span lits) {
  EACH(lit, l, lits) {
    if (e->values[l]) return true;
  }
  return false;
}

void subsume(engine *e, int64_t deadline) {
  if (e->inconsistent) return;
  context *c = e->context;
  drop_long_lists(e);
  delete_duplicate_binaries(e);
  u64_vector candidates = {0};
  EACH_CLAUSE(e, ref, 0) {
    const lit_span lits = clause_lits(clause_at(e, ref));
    if (!clause_at(e, ref)->learned && lits.size <= MAX_SIZE && count_gained(e, lits) > 1 &&
        !has_value(e, lits))
      PUSH(c, candidates, keyed(lits.size, ref));
  }
  sort_by_key(c, &candidates);
  subsumption s = {.engine = e, .lists = allocate_zeroed(c, e->variables, sizeof *s.lists)};
  for (size_t i = 0; i < candidates.size && may_go_on(e, deadline); i++) {
    const clause_ref ref = payload_of(candidates.at[i]);
    while (simplify_once(&s, ref)) {
    }
    if (!clause_at(e, ref)->garbage) enlist(&s, ref);
  }
  for (var v = 0; may_go_on(e, deadline) && v < e->variables; v++) e->flags[v].gained = false;
  deallocate(c, s.lists);
  RELEASE(c, s.entries);
  RELEASE(c, candidates);
}
