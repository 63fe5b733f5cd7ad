// Puts the kernel's verdicts into words.
#include "check/state.h"
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void checker_refuse(const checker *ch, checker_step step, const char *format, ...) {
  char cause[MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  if (!step.id) fail(ch->context, PAWL_ERROR_CHECK, "the checker refuses %s: %s", step.what, cause);
  fail(ch->context, PAWL_ERROR_CHECK, "the checker refuses %s %" PRId64 ": %s", step.what, step.id,
       cause);
}

void checker_refuse_missing(const checker *ch, checker_step step, int64_t id) {
  checker_refuse(ch, step, "clause %" PRId64 " does not exist or has been deleted", id);
}

static int64_t blamed_clause(const kernel *k) { return kernel_id_of(k, k->culprit); }

int64_t checker_outside_name(const checker *ch, size_t literal) {
  const int64_t name = ch->names.at[literal / 2];
  return literal % 2 ? -name : name;
}

static int64_t blamed_literal(const checker *ch, const kernel *k) {
  return checker_outside_name(ch, k->culprit);
}

void checker_refuse_literal(const checker *ch, checker_step step, uint32_t literal,
                            const char *fault) {
  checker_refuse(ch, step, "%" PRId64 " %s", checker_outside_name(ch, literal), fault);
}

static bool blamed_is_weakened(const kernel *k) {
  return k->words[k->culprit] % 4 == KERNEL_WEAKENED;
}

void checker_report(const checker *ch, const kernel *k, checker_step step, kernel_verdict verdict) {
  switch (verdict) {
  case KERNEL_ACCEPTED: break;
  case KERNEL_NO_ROOM:
    fail(ch->context, PAWL_ERROR_CAPACITY,
         "the checker is full: it holds 8 GiB of clauses, each of under 2^28 literals, and 2^30 "
         "variables");
  case KERNEL_BAD_LITERAL: checker_refuse(ch, step, "it has a variable that is not the user's");
  case KERNEL_BAD_ID: checker_refuse(ch, step, "its id is out of range");
  case KERNEL_ID_IN_USE: checker_refuse(ch, step, "its id is in use");
  case KERNEL_NO_SUCH_ID: checker_refuse_missing(ch, step, step.id);
  case KERNEL_BAD_REFERENCE: checker_refuse(ch, step, "a hint refers to no clause");
  case KERNEL_BAD_STATE:
    checker_refuse(ch, step, "clause %" PRId64 " is %s", blamed_clause(k),
                   blamed_is_weakened(k) ? "weakened" : "not weakened");
  case KERNEL_NOT_UNIT:
    checker_refuse(ch, step, "hint %" PRId64 " is neither unit nor false", blamed_clause(k));
  case KERNEL_NO_CONFLICT: checker_refuse(ch, step, "the hints end without a conflict");
  case KERNEL_BAD_PIVOT: checker_refuse(ch, step, "a RAT step must be on an invented variable");
  case KERNEL_BAD_RESOLVENT:
    checker_refuse(
        ch, step, "the hints reach no conflict, nor justify the RAT resolvent with clause %" PRId64,
        blamed_clause(k));
  case KERNEL_NOT_ASSUMED:
    checker_refuse(ch, step, "%" PRId64 " is not an assumption", blamed_literal(ch, k));
  case KERNEL_NOT_IMPLIED:
    checker_refuse(ch, step, "%" PRId64 " does not follow", blamed_literal(ch, k));
  case KERNEL_INCONSISTENT: checker_refuse(ch, step, "it holds a literal and its negation");
  case KERNEL_FALSE_LITERAL:
    checker_refuse(ch, step, "%s %" PRId64 " is not true",
                   ch->notes.at[k->culprit].relied_on ? "the unit clause" : "assumption",
                   blamed_literal(ch, k));
  case KERNEL_FALSE_CLAUSE:
    checker_refuse(ch, step, "input clause %" PRId64 " is not satisfied", blamed_clause(k));
  case KERNEL_BAD_ENTRY: checker_refuse(ch, step, "the ledger cannot hold such a count");
  case KERNEL_MISCOUNTED: checker_refuse(ch, step, "it does not follow from a count");
  case KERNEL_TOO_LIGHT: checker_refuse(ch, step, "a literal has less weight than that");
  case KERNEL_WRONG_COST: checker_refuse(ch, step, "the soft clauses give the model another one");
  }
  checker_refuse(ch, step, "the kernel gave no verdict");
}
