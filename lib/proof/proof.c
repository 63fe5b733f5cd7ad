// Passes each event to the checker, and then to the writer: what is refused is never written.
#include "proof/proof.h"
#include "check/checker.h"
#include "proof/lidrup.h"
#include "proof/refutation.h"

_Static_assert(FIRST_INVENTED == CHECKER_FIRST_INVENTED &&
                   FIRST_AUXILIARY == CHECKER_FIRST_AUXILIARY &&
                   FIRST_SELECTOR == CHECKER_FIRST_SELECTOR,
               "literals go to the checker as they are");

typedef enum { WRITES_NOTHING, WRITES_REFUTATION, WRITES_LIDRUP } writer_kind;

struct proof {
  context *context;
  checker *checker; // NULL unless checking.
  writer_kind writer;
  output output;
  refutation refutation;
  lidrup_writer lidrup;
  bool queried;
};

proof *proof_new(context *c) {
  proof *p = allocate_zeroed(c, 1, sizeof *p);
  p->context = c;
  return p;
}

proof *proof_copy(context *c, const proof *p) {
  proof *copy = proof_new(c);
  if (p->checker) copy->checker = checker_copy(c, p->checker);
  return copy;
}

void proof_set_checking(proof *p, bool on) {
  if (on && !p->checker) p->checker = checker_new(p->context, CHECK_INCREMENTAL);
  if (on || !p->checker) return;
  checker_discard(p->checker);
  p->checker = NULL;
}

checker *proof_checker(const proof *p) { return p->checker; }

void proof_discard(proof *p) {
  assert(p->writer == WRITES_NOTHING);
  proof_set_checking(p, false);
  deallocate(p->context, p);
}

static bool is_binary(pawl_proof_format format) {
  return format == PAWL_PROOF_DRAT_BINARY || format == PAWL_PROOF_LRAT_BINARY;
}

static void start_writer(proof *p, pawl_proof_format format) {
  if (format == PAWL_PROOF_LIDRUP) {
    p->writer = WRITES_LIDRUP;
    p->lidrup.output = &p->output;
    lidrup_write_header(&p->lidrup);
  } else {
    p->writer = WRITES_REFUTATION;
    p->refutation.output = &p->output;
    p->refutation.hinted = format == PAWL_PROOF_LRAT || format == PAWL_PROOF_LRAT_BINARY;
  }
}

void proof_set_writer(proof *p, pawl_proof_format format, pawl_write_function write, void *data) {
  output_init(&p->output, p->context, is_binary(format));
  output_to_callback(&p->output, write, data);
  start_writer(p, format);
}

int proof_set_file(proof *p, pawl_proof_format format, const char *path) {
  output_init(&p->output, p->context, is_binary(format));
  const int error = output_to_file(&p->output, path);
  if (!error) start_writer(p, format);
  return error;
}

static bool has_writer(const proof *p) { return p->writer != WRITES_NOTHING; }

void proof_close(proof *p) {
  if (has_writer(p)) output_close(&p->output);
  p->writer = WRITES_NOTHING;
}

const char *proof_query_obstacle(const proof *p, size_t assumptions) {
  if (p->writer != WRITES_REFUTATION) return NULL;
  if (p->queried) return "a DRAT or LRAT proof covers a single solve; use LIDRUP for more";
  if (assumptions) return "a DRAT or LRAT proof cannot express assumptions; use LIDRUP for them";
  return NULL;
}

bool proof_allows_invention(const proof *p) {
  if (p->writer == WRITES_REFUTATION) return refutation_allows_invention(&p->refutation);
  return p->writer != WRITES_LIDRUP;
}

bool proof_is_refutation(const proof *p) { return p->writer == WRITES_REFUTATION; }

// ---- Clauses ----

static checker_list literals_of(proof_clause clause) {
  return (checker_list){clause.lits, clause.size};
}

static checker_list ids_of(proof_hints hints) { return (checker_list){hints.at, hints.size}; }

void proof_input(proof *p, clause_id id, const int32_t *lits, size_t size) {
  if (p->checker) checker_input(p->checker, id, lits, size);
  if (p->writer == WRITES_REFUTATION) refutation_input(&p->refutation, id, lits, size);
  if (p->writer == WRITES_LIDRUP) lidrup_write_input(&p->lidrup, id, lits, size);
}

void proof_input_under(proof *p, clause_id id, const int32_t *lits, size_t size,
                       uint32_t selector) {
  if (has_writer(p)) fail(p->context, PAWL_ERROR_STATE, "a proof cannot express a selector");
  if (p->checker) checker_input_under(p->checker, id, lits, size, selector);
}

void proof_input_encoded(proof *p, proof_clause clause, uint32_t selector) {
  if (has_writer(p)) fail(p->context, PAWL_ERROR_STATE, "a proof cannot express a constraint");
  if (p->checker) checker_input_encoded(p->checker, clause.id, literals_of(clause), selector);
}

void proof_retire(proof *p, clause_id id, uint32_t selector) {
  if (p->checker) checker_retire(p->checker, id, selector);
}

void proof_axiom(proof *p, proof_clause clause) {
  if (has_writer(p)) fail(p->context, PAWL_ERROR_STATE, "a proof cannot express a theory");
  if (p->checker) checker_axiom(p->checker, clause.id, literals_of(clause));
}

void proof_trust_axioms(proof *p) {
  if (p->checker) checker_trust_axioms(p->checker);
}

void proof_derive(proof *p, proof_clause clause, proof_hints hints) {
  if (p->checker) checker_rup(p->checker, clause.id, literals_of(clause), ids_of(hints));
  if (p->writer == WRITES_REFUTATION) refutation_add(&p->refutation, clause, hints);
  if (p->writer == WRITES_LIDRUP) lidrup_write_lemma(&p->lidrup, clause, hints);
}

void proof_define(proof *p, proof_clause clause, proof_hints hints) {
  if (p->writer == WRITES_LIDRUP)
    fail(p->context, PAWL_ERROR_STATE, "a LIDRUP proof cannot express an invented variable");
  if (p->checker) checker_rat(p->checker, clause.id, literals_of(clause), ids_of(hints));
  if (p->writer == WRITES_REFUTATION) refutation_add(&p->refutation, clause, hints);
}

void proof_delete(proof *p, proof_clause clause) {
  if (p->checker) checker_delete(p->checker, clause.id);
  if (p->writer == WRITES_REFUTATION) refutation_delete(&p->refutation, clause);
  if (p->writer == WRITES_LIDRUP) lidrup_write_change(&p->lidrup, "d ", clause.id);
}

void proof_weaken(proof *p, proof_clause clause) {
  if (p->checker) checker_weaken(p->checker, clause.id);
  if (p->writer == WRITES_REFUTATION) refutation_delete(&p->refutation, clause);
  if (p->writer == WRITES_LIDRUP) lidrup_write_change(&p->lidrup, "w ", clause.id);
}

// A refutation has ended before any clause is restored.
void proof_restore(proof *p, clause_id id) {
  if (p->checker) checker_restore(p->checker, id);
  if (p->writer == WRITES_LIDRUP) lidrup_write_change(&p->lidrup, "r ", id);
}

// ---- Queries ----

void proof_query(proof *p, const int32_t *assumptions, size_t count) {
  p->queried = true;
  if (p->checker) checker_query(p->checker, assumptions, count);
  if (p->writer == WRITES_REFUTATION) refutation_begin(&p->refutation);
  if (p->writer == WRITES_LIDRUP) lidrup_write_query(&p->lidrup, assumptions, count);
}

void proof_implied(proof *p, const int32_t *lits, size_t count, proof_hints hints) {
  if (p->checker) checker_implied(p->checker, lits, count, ids_of(hints));
}

void proof_fixed(proof *p, int32_t literal, clause_id unit) {
  if (p->checker) checker_fixed(p->checker, literal, unit);
}

void proof_put_away(proof *p, int32_t literal) {
  if (p->checker) checker_promise(p->checker, literal, true);
}

void proof_bring_back(proof *p, int32_t literal) {
  if (p->checker) checker_promise(p->checker, literal, false);
}

uint64_t proof_checker_work(const proof *p) { return p->checker ? checker_work(p->checker) : 0; }

static void end_query(proof *p) {
  if (p->writer == WRITES_REFUTATION) refutation_end(&p->refutation);
  if (has_writer(p)) output_flush(&p->output);
}

void proof_satisfiable(proof *p, int (*value)(void *data, uint32_t variable), void *data) {
  if (p->checker) checker_model_of(p->checker, value, data);
  if (p->writer == WRITES_LIDRUP) lidrup_write_model(&p->lidrup, value, data);
  end_query(p);
}

void proof_unsatisfiable(proof *p, const int32_t *core, size_t count, proof_hints hints) {
  if (p->checker) checker_core(p->checker, core, count, ids_of(hints));
  if (p->writer == WRITES_LIDRUP) lidrup_write_core(&p->lidrup, core, count, hints);
  end_query(p);
}

void proof_unknown(proof *p) {
  if (p->writer == WRITES_LIDRUP) lidrup_write_unknown(&p->lidrup);
  end_query(p);
}
