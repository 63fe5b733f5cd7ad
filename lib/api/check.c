// The entry point of pawl/check.h, and its two simple cases: an LRAT proof and a model.
#include "api/check_run.h"
#include "format/dimacs.h"
#include "format/lrat_reader.h"
#include "format/proof_text.h"
#include <inttypes.h>
#include <stdio.h>

// ---- The formula ----

// Returns the id of the last clause.
static int64_t add_clauses(checker *ch, int64_t id, const pawl_item *item) {
  size_t begin = 0;
  for (size_t end = 0; end < item->count; end++) {
    if (item->literals[end]) continue;
    checker_input(ch, ++id, item->literals + begin, end - begin);
    begin = end + 1;
  }
  return id;
}

static checker *load_formula(check_run *run, checker_mode mode) {
  checker *ch = checker_new(&run->context, mode);
  dimacs_reader reader;
  dimacs_init(&reader, &run->context, run->formula, 0);
  int64_t id = 0;
  for (const pawl_item *item = dimacs_next(&reader); item->kind != PAWL_ITEM_END;
       item = dimacs_next(&reader)) {
    if (item->kind == PAWL_ITEM_QUERY)
      scanner_fail(&reader.scanner, "a formula with queries needs a LIDRUP proof");
    if (item->kind == PAWL_ITEM_CLAUSES) id = add_clauses(ch, id, item);
    else (void)snprintf(run->report->warning, sizeof run->report->warning, "%s", reader.warning);
  }
  dimacs_release(&reader);
  return ch;
}

// ---- LRAT and models ----

static lrat_kind read_step(check_run *run, bool binary, lrat_step *step) {
  scanner *s = &run->proof;
  const lrat_kind kind = binary ? lrat_read_binary(s, step) : lrat_read_text(s, step);
  check_at(run, s, binary ? (text_place){0, step->offset} : step->place);
  return kind;
}

// Deleting a clause that is not there claims nothing, and other checkers let it pass.
static void delete_clauses(checker *ch, const lrat_step *step) {
  EACH(int64_t, id, step->ids)
    if (checker_has_clause(ch, id)) checker_delete(ch, id);
}

static void check_lrat(check_run *run, bool binary) {
  run->report->evidence = PAWL_EVIDENCE_LRAT;
  checker *ch = load_formula(run, CHECK_REFUTATION);
  lrat_step step = {0};
  for (lrat_kind kind = read_step(run, binary, &step); kind != LRAT_END;
       kind = read_step(run, binary, &step)) {
    if (kind == LRAT_DELETE) {
      delete_clauses(ch, &step);
      continue;
    }
    checker_rat(ch, step.id, CHECKER_LIST(step.literals), CHECKER_LIST(step.ids));
    run->report->lemmas++;
    run->report->used_rat = checker_used_rat(ch);
    if (!step.literals.size) break;
  }
  if (!checker_refuted(ch))
    fail(&run->context, PAWL_ERROR_CHECK, "the proof ends before the empty clause");
  run->report->unsatisfiable = 1;
}

static void check_model(check_run *run) {
  run->report->evidence = PAWL_EVIDENCE_MODEL;
  checker *ch = load_formula(run, CHECK_INCREMENTAL);
  check_at(run, &run->proof, run->proof.token);
  i32_vector model = {0};
  proof_text_model(&run->proof, &model);
  checker_model(ch, model.at, model.size);
  run->report->satisfiable = 1;
}

static void check_any(check_run *run) {
  if (lrat_is_binary(scanner_peek(&run->proof))) {
    check_lrat(run, true);
    return;
  }
  const int first = proof_text_next(&run->proof);
  run->proof_is_empty = first == SCANNER_END;
  if (first == 's' || first == 'v') check_model(run);
  else if (first == 'p' || first == 'i' || first == 'q') check_lidrup(run);
  else check_lrat(run, false);
}

// ---- The boundary ----

static void attempt(check_run *run, const pawl_input *proof) {
  jmp_buf escape;
  run->context.escape = &escape;
  if (!setjmp(escape)) {
    scanner_init(&run->proof, &run->context, proof);
    check_any(run);
  }
  run->context.escape = NULL;
}

// The readers name their own places; the checker knows none.
static void describe_error(const check_run *run) {
  char *text = run->report->message;
  const size_t size = sizeof run->report->message;
  const char *cause = run->context.message;
  const text_place at = run->step_place;
  const pawl_status error = run->context.error;
  if (run->proof_is_empty && (error == PAWL_ERROR_CHECK || error == PAWL_ERROR_FORMAT))
    (void)snprintf(text, size, "%.140s: the proof is empty", run->proof.input.name);
  else if (error != PAWL_ERROR_CHECK || !run->step_file) (void)snprintf(text, size, "%s", cause);
  else if (at.line)
    (void)snprintf(text, size, "%.140s:%" PRIu64 ":%" PRIu64 ": %s", run->step_file, at.line,
                   at.column, cause);
  else (void)snprintf(text, size, "%.140s: byte %" PRIu64 ": %s", run->step_file, at.column, cause);
}

pawl_status pawl_check(const pawl_input *formula, const pawl_input *proof,
                       const pawl_allocator *allocator, pawl_check_report *report) {
  if (!report || report->size < sizeof *report) return PAWL_ERROR_ARGUMENT;
  *report = (pawl_check_report){.size = report->size};
  if (!scanner_accepts(formula) || !scanner_accepts(proof) || !allocator_is_usable(allocator)) {
    (void)snprintf(report->message, sizeof report->message, "a table is missing or incomplete");
    return PAWL_ERROR_ARGUMENT;
  }
  check_run run = {.formula = formula, .report = report};
  context_init(&run.context, allocator);
  attempt(&run, proof);
  if (run.context.error != PAWL_OK) describe_error(&run);
  context_release(&run.context);
  return run.context.error;
}
