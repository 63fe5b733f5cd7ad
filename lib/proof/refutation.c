#include "proof/refutation.h"

void refutation_input(refutation *r, clause_id id, const int32_t *lits, size_t size) {
  if (r->ended) return;
  if (r->hinted) copies_note_input(r->output->context, &r->copies, id, lits, size);
  r->last_id = id;
  for (size_t i = 0; i < size; i++) {
    const int64_t variable = lits[i] < 0 ? -(int64_t)lits[i] : lits[i];
    r->variables = MAX(r->variables, variable);
  }
}

// Checkers read literals as 32-bit numbers.
bool refutation_allows_invention(const refutation *r) {
  return r->variables + r->invented < INT32_MAX;
}

// An invented variable may get a number that the formula's header declares. That does no harm: it
// is in no clause, which is all that a RAT step asks.
static int64_t rename_invented(refutation *r, proof_lit lit) {
  const int64_t rank = (lit < 0 ? -lit : lit) - FIRST_INVENTED + 1;
  r->invented = MAX(r->invented, rank);
  return lit < 0 ? -(r->variables + rank) : r->variables + rank;
}

static void write_literals(refutation *r, proof_clause clause) {
  RESERVE(r->output->context, r->renamed, clause.size);
  for (size_t i = 0; i < clause.size; i++) {
    const proof_lit lit = clause.lits[i];
    const bool invented = lit >= FIRST_INVENTED || lit <= -FIRST_INVENTED;
    r->renamed.at[i] = UNLIKELY(invented) ? rename_invented(r, lit) : lit;
  }
  output_numbers(r->output, r->renamed.at, clause.size);
}

static void write_ids(refutation *r, const clause_id *ids, size_t count) {
  if (copies_exist(&r->copies)) {
    RESERVE(r->output->context, r->renamed, count);
    for (size_t i = 0; i < count; i++) r->renamed.at[i] = copies_renumber(&r->copies, ids[i]);
    ids = r->renamed.at;
  }
  output_numbers(r->output, ids, count);
}

// A text line of deletions opens with the latest id, which is known only once all inputs are in.
// So they wait for the next clause; those after the last one would help no checker.
static void write_deleted_ids(refutation *r) {
  if (!r->deleted.size) return;
  output *o = r->output;
  if (!o->binary) output_number(o, r->last_id);
  output_text(o, o->binary ? "d" : "d ");
  write_ids(r, r->deleted.at, r->deleted.size);
  output_end(o);
  r->deleted.size = 0;
}

// Writes an addition up to its hints. The id is the one to be written.
static void open_addition(refutation *r, proof_clause clause) {
  output *o = r->output;
  if (o->binary) output_text(o, "a");
  if (r->hinted) output_number(o, clause.id);
  write_literals(r, clause);
  if (r->hinted) output_number(o, 0);
  r->last_id = clause.id;
}

void refutation_begin(refutation *r) {
  const i64_vector *steps = &r->copies.steps;
  for (size_t at = 0; at < steps->size;) {
    const proof_clause copy = {r->last_id + 1, steps->at + at + 2, (size_t)steps->at[at + 1]};
    open_addition(r, copy);
    output_number(r->output, steps->at[at]);
    output_end(r->output);
    at += 2 + copy.size;
  }
  RELEASE(r->output->context, r->copies.steps);
}

void refutation_add(refutation *r, proof_clause clause, proof_hints hints) {
  if (r->ended) return;
  write_deleted_ids(r);
  clause.id = copies_renumber(&r->copies, clause.id);
  open_addition(r, clause);
  if (r->hinted) write_ids(r, hints.at, hints.size);
  output_end(r->output);
  r->started = true;
  r->ended = !clause.size;
}

// DRAT leaves two kinds of deletion out. Checkers disagree on what deleting a unit means. And they
// tell binary from text by the first bytes, which only a binary addition is sure to settle.
void refutation_delete(refutation *r, proof_clause clause) {
  if (r->ended) return;
  output *o = r->output;
  if (r->hinted) {
    PUSH(o->context, r->deleted, clause.id);
  } else if (r->started && clause.size > 1) {
    output_text(o, o->binary ? "d" : "d ");
    write_literals(r, clause);
    output_end(o);
  }
}

void refutation_end(refutation *r) {
  r->ended = true;
  RELEASE(r->output->context, r->deleted);
}
