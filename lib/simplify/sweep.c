// SAT sweeping (Biere, Fazekas, Fleury and Froleyks, "Clausal Equivalence Sweeping"). The clauses
// near a variable go to the prover. Its models rule out most literals as backbones and most pairs
// as equivalent; each candidate that is left is then either proved or gives another model. What a
// part of the formula implies, the whole does.
#include "base/sort.h"
#include "engine/prover.h"
#include "simplify/equivalence.h"

enum { MAX_DEPTH = 3, FIRST_VARIABLES = 256, FIRST_CLAUSES = 1024, MAX_DOUBLINGS = 5 };

typedef struct {
  engine *engine;
  prover prover;
  int64_t deadline;
  uint32_t depth, max_variables, max_clauses;
  u64_vector schedule; // A stack of variables.
  u32_vector near;     // The environment's variables, nearest first.
  u32_vector backbone; // Literals true in every model so far.
  u32_vector groups;   // Literals alike in every model so far; NO_LIT ends a group.
  u32_vector scratch;
  u32_vector merged; // Literals that have a parent, and are still to be replaced by it.
  classes classes;
  handle_vector clauses;
} sweeper;

// A variable's positive literal is marked NEAR, then EXPANDED once its clauses are in.
enum { NEAR = 1, EXPANDED };

static void take_clause(sweeper *s, handle h) {
  engine *e = s->engine;
  const lit_span lits = lits_of(e, &h);
  EACH(lit, l, lits) {
    if (e->values[l] > 0 || e->marks[l & ~1U] == EXPANDED || e->flags[var_of(l)].eliminated) return;
  }
  prover_add(&s->prover, h);
  EACH(lit, l, lits) {
    if (e->values[l] || e->marks[l & ~1U]) continue;
    e->marks[l & ~1U] = NEAR;
    PUSH(e->context, s->near, var_of(l));
  }
}

static bool is_full(const sweeper *s) {
  return s->near.size >= s->max_variables || s->prover.clauses.size >= s->max_clauses;
}

// The literal's clauses, as a copy that stays valid while the lists change.
static void list_clauses(sweeper *s, lit l) {
  engine *e = s->engine;
  flush_occurrences(e, l);
  const lit_span others = binaries_of(e, l), refs = occurrences_of(e, l);
  s->clauses.size = 0;
  EACH(lit, other, others) PUSH(e->context, s->clauses, binary_handle(l, other));
  EACH(clause_ref, ref, refs) PUSH(e->context, s->clauses, long_handle(ref));
}

static void build_environment(sweeper *s, var centre) {
  engine *e = s->engine;
  s->near.size = 0;
  PUSH(e->context, s->near, centre);
  e->marks[make_lit(centre, false)] = NEAR;
  for (size_t i = 0, depth = 0, layer_end = 1; i < s->near.size && !is_full(s); i++) {
    if (i == layer_end) depth++, layer_end = s->near.size;
    if (depth == s->depth) break;
    const var v = s->near.at[i];
    for (lit l = make_lit(v, false); var_of(l) == v; l++) {
      list_clauses(s, l);
      for (size_t k = 0; k < s->clauses.size && !is_full(s); k++) take_clause(s, s->clauses.at[k]);
    }
    e->marks[make_lit(v, false)] = EXPANDED;
  }
  EACH(var, v, s->near) e->marks[make_lit(v, false)] = 0;
}

// Keeps what the prover's model leaves possible.
static void refine(sweeper *s) {
  context *c = s->engine->context;
  size_t kept = 0;
  EACH(lit, l, s->backbone) {
    if (prover_is_true(&s->prover, l)) s->backbone.at[kept++] = l;
  }
  s->prover.ticks += (int64_t)(s->backbone.size + s->groups.size) / 2;
  s->backbone.size = kept;
  s->scratch.size = 0;
  for (size_t first = 0, end = 0; first < s->groups.size; first = end + 1)
    for (int value = 0; value < 2; value++) {
      const size_t start = s->scratch.size;
      for (end = first; s->groups.at[end] != NO_LIT; end++)
        if (prover_is_true(&s->prover, s->groups.at[end]) == value)
          PUSH(c, s->scratch, s->groups.at[end]);
      if (s->scratch.size - start < 2) s->scratch.size = start;
      else PUSH(c, s->scratch, NO_LIT);
    }
  SWAP(u32_vector, s->groups, s->scratch);
}

// A literal that can flip alone is no backbone, and equivalent to no other.
static void drop_flippable(sweeper *s, u32_vector *candidates) {
  size_t kept = 0;
  EACH(lit, l, *candidates) {
    if (l == NO_LIT || !prover_flip(&s->prover, var_of(l))) candidates->at[kept++] = l;
  }
  candidates->size = kept;
}

static pawl_status ask(sweeper *s, lit_span lits) {
  engine *e = s->engine;
  prover *p = &s->prover;
  prover_shuffle_phases(p, &e->random);
  const pawl_status answer = prover_refute(p, lits, MIN(s->deadline - e->stats.ticks, 1000000));
  if (answer == PAWL_UNSAT) {
    prover_justify(p);
    derive(e, lits, IRREDUNDANT);
  }
  if (answer == PAWL_SAT && lits.size) refine(s);
  tick(e, (size_t)p->ticks);
  p->ticks = 0;
  return answer;
}

static void find_backbone(sweeper *s) {
  engine *e = s->engine;
  while (s->backbone.size && may_go_on(e, s->deadline)) {
    const lit l = POP(s->backbone);
    if (e->values[l]) continue;
    const pawl_status answer = ask(s, (lit_span){&l, 1});
    e->stats.swept += answer == PAWL_UNSAT;
    if (answer == PAWL_SAT) drop_flippable(s, &s->backbone);
  }
}

static void note_equivalence(sweeper *s, lit child, lit parent) {
  set_parent(&s->classes, child, parent);
  PUSH(s->engine->context, s->merged, child);
  s->engine->stats.swept++;
}

// Takes the last literal out of the last group, and the group away if one literal is left.
static void shorten_last_group(u32_vector *groups) {
  groups->at[--groups->size - 1] = NO_LIT;
  if (groups->size == 2 || groups->at[groups->size - 3] == NO_LIT) groups->size -= 2;
}

static void find_equivalences(sweeper *s) {
  engine *e = s->engine;
  while (s->groups.size && may_go_on(e, s->deadline)) {
    lit *pair = s->groups.at + s->groups.size - 3;
    if (e->values[pair[0]] || (!e->values[pair[1]] && pair[0] > pair[1]))
      SWAP(lit, pair[0], pair[1]);
    const lit a = pair[0], b = pair[1];
    pawl_status answer = PAWL_UNKNOWN;
    if (!e->values[b]) answer = ask(s, (lit_span){(lit[]){negate(a), b}, 2});
    if (answer == PAWL_UNSAT) {
      answer = ask(s, (lit_span){(lit[]){a, negate(b)}, 2});
      if (answer == PAWL_UNSAT) note_equivalence(s, b, a);
      else PUSH(e->context, s->clauses, binary_handle(negate(a), b));
    }
    if (answer != PAWL_SAT) shorten_last_group(&s->groups);
  }
}

// Leaves the literal only its tie to its parent, so that the next environments see one variable.
static void replace_literal(sweeper *s, lit l) {
  engine *e = s->engine;
  list_clauses(s, l);
  EACH(handle, h, s->clauses) {
    if (e->inconsistent) return;
    if (is_binary(h) && h.words[1] == negate(parent_of(&s->classes, l))) continue;
    if (is_binary(h) && parent_of(&s->classes, h.words[1]) == negate(l)) continue;
    if (replace_by_parents(e, &s->classes, h)) derive(e, span_of(&e->lemma), IRREDUNDANT);
    if (!e->inconsistent) delete_clause(e, h);
    tick(e, 8);
  }
}

// Parents come later in `merged` than their children, so their turn comes after.
static void apply_equivalences(sweeper *s) {
  engine *e = s->engine;
  EACH(handle, half, s->clauses) {
    if (!e->inconsistent) delete_clause(e, half);
  }
  EACH(lit, l, s->merged) {
    if (e->values[l] || !propagate_dense(e)) continue;
    replace_literal(s, l);
    replace_literal(s, negate(l));
    PUSH(e->context, s->schedule, var_of(representative(&s->classes, l)));
  }
  s->merged.size = 0;
  propagate_dense(e);
}

static bool is_merged(const sweeper *s, var v) {
  return parent_of(&s->classes, make_lit(v, false)) != make_lit(v, false);
}

static void sweep_around(sweeper *s, var centre) {
  engine *e = s->engine;
  build_environment(s, centre);
  s->backbone.size = s->groups.size = s->clauses.size = 0;
  if (s->near.size > 1 && ask(s, (lit_span){0}) == PAWL_SAT) {
    EACH(var, v, s->near) {
      if (is_merged(s, v)) continue;
      const lit l = make_lit(v, !prover_is_true(&s->prover, make_lit(v, false)));
      PUSH(e->context, s->groups, l);
    }
    drop_flippable(s, &s->groups);
    EACH(lit, l, s->groups) PUSH(e->context, s->backbone, l);
    PUSH(e->context, s->groups, NO_LIT);
    refine(s);
    find_backbone(s);
    find_equivalences(s);
  }
  prover_clear(&s->prover);
  apply_equivalences(s);
}

// Variables with few clauses go first.
static void schedule_unswept(sweeper *s) {
  engine *e = s->engine;
  for (var v = 0; v < e->variables; v++) {
    tick(e, 1);
    if (e->flags[v].swept || !is_active(e, v)) continue;
    const uint32_t counts[] = {clause_count(e, make_lit(v, false)),
                               clause_count(e, make_lit(v, true))};
    if (counts[0] && counts[1] && counts[0] + counts[1] <= s->max_clauses)
      PUSH(e->context, s->schedule, keyed(UINT16_MAX - counts[0] - counts[1], v));
  }
  sort_by_key(e->context, &s->schedule);
}

void sweep(engine *e, int64_t deadline, uint32_t *cycles) {
  const int64_t start = e->stats.ticks;
  if (!use_occurrences(e)) return;
  const uint32_t doublings = MIN(*cycles, MAX_DOUBLINGS);
  sweeper s = {.engine = e,
               .depth = MIN(2 + *cycles, MAX_DEPTH),
               .max_variables = FIRST_VARIABLES << doublings,
               .max_clauses = FIRST_CLAUSES << doublings};
  prover_init(&s.prover, e);
  classes_init(e, &s.classes);
  schedule_unswept(&s);
  s.deadline = deadline + (e->stats.ticks - start);
  while (s.schedule.size && may_go_on(e, s.deadline)) {
    const var v = payload_of(POP(s.schedule));
    e->flags[v].swept = true;
    if (is_active(e, v) && !is_merged(&s, v)) sweep_around(&s, v);
  }
  *cycles += !s.schedule.size;
  for (var v = 0; !s.schedule.size && v < e->variables; v++) e->flags[v].swept = false;
  prover_release(&s.prover);
  classes_release(e, &s.classes);
  void *const blocks[] = {s.schedule.at, s.near.at,   s.backbone.at, s.groups.at,
                          s.scratch.at,  s.merged.at, s.clauses.at};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) deallocate(e->context, blocks[i]);
}
