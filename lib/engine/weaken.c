#include "engine/weaken.h"
#include "engine/add.h"
#include "engine/clauses.h"
#include "engine/justify.h"
#include "engine/observe.h"
#include <string.h>

static void set_aside(engine *e, var v, handle h) {
  const lit_span lits = lits_of(e, &h);
  const size_t words = (size_t)lits.size + id_words(e);
  if (e->weakened.size + words >= UINT32_MAX - RECORD_HEADER)
    fail(e->context, PAWL_ERROR_CAPACITY, "eliminated clauses would pass their limit of 16 GiB");
  RESERVE(e->context, e->weakened, e->weakened.size + words);
  uint32_t *first = e->weakened.at + e->weakened.size, *to = first + 1;
  e->weakened.size += words;
  EACH(lit, l, lits) {
    if (var_of(l) == v) *first = 2 * (lits.size - 1) + is_negative(l);
    else *to++ = l;
  }
  if (e->proof) {
    const clause_id id = take_id(e, h);
    memcpy(to, &id, sizeof id);
    proof_weaken(e->proof, exported(e, id, lits));
  }
  note_loss(e, lits);
  if (is_binary(h)) e->binaries--;
  else make_garbage(e, ref_of(h));
}

// Binary clauses stay in their other literals' lists until those are flushed.
void weaken(engine *e, var v, const handle *clauses, size_t count) {
  assert(e->dense && is_active(e, v) && !e->flags[v].assumed);
  OBSERVE(weaken, e, v, clauses, count);
  const size_t start = e->weakened.size;
  PUSH(e->context, e->weakened, v);
  PUSH(e->context, e->weakened, 0);
  for (size_t i = 0; i < count; i++) set_aside(e, v, clauses[i]);
  e->weakened.at[start + 1] = (uint32_t)(e->weakened.size - start - RECORD_HEADER);
  e->vars[v] = (assignment){.reason = (uint32_t)start};
  e->flags[v].eliminated = true;
  e->eliminated++;
  watches_drop(&e->watches, make_lit(v, false));
  watches_drop(&e->watches, make_lit(v, true));
}

static void reactivate(engine *e, var v, u32_vector *records) {
  if (!e->flags[v].eliminated) return;
  PUSH(e->context, *records, e->vars[v].reason);
  PUSH(e->context, e->restored, v);
  e->vars[v] = (assignment){0};
  e->flags[v].eliminated = false;
  e->flags[v].lost = true;
  e->eliminated--;
  e->stats.restored++;
}

static void restore_record(engine *e, uint32_t start) {
  const var v = e->weakened.at[start];
  e->weakened.at[start] = NO_VAR;
  e->dead_records++;
  for (record_cursor cursor = record_at(e, start); cursor.at < cursor.end;) {
    const weakened_clause c = next_weakened(e, &cursor);
    e->lemma.size = 0;
    PUSH(e->context, e->lemma, make_lit(v, c.negative));
    EACH(lit, l, c.others) PUSH(e->context, e->lemma, l);
    OBSERVE(restore, e, span_of(&e->lemma));
    clause_id id = 0;
    if (e->proof) {
      memcpy(&id, c.others.at + c.others.size, sizeof id);
      proof_restore(e->proof, id);
    }
    add_clause(e, id);
  }
}

void restore(engine *e, var v) {
  u32_vector records = {0};
  reactivate(e, v, &records);
  EACH(uint32_t, start, records) {
    for (record_cursor cursor = record_at(e, start); cursor.at < cursor.end;) {
      const lit_span others = next_weakened(e, &cursor).others;
      EACH(lit, l, others) reactivate(e, var_of(l), &records);
      tick(e, others.size);
    }
  }
  EACH(uint32_t, start, records) restore_record(e, start);
  RELEASE(e->context, records);
}
