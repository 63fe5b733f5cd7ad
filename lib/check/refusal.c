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

static int64_t blamed_clause(const checker *ch) {
  return id_of_clause(&ch->kernel, ch->kernel.culprit);
}

static int64_t blamed_literal(const checker *ch) {
  const int64_t name = ch->names.at[ch->kernel.culprit / 2];
  return ch->kernel.culprit % 2 ? -name : name;
}

static bool blamed_is_weakened(const checker *ch) {
  return kernel_state_of(ch->kernel.words[ch->kernel.culprit]) == KERNEL_WEAKENED;
}

void checker_require(const checker *ch, checker_step step, kernel_verdict verdict) {
  switch (verdict) {
  case KERNEL_ACCEPTED: return;
  case KERNEL_NO_ROOM:
    fail(ch->context, PAWL_ERROR_CAPACITY,
         "the checker is full: it holds 8 GiB of clauses, each of under 2^28 literals, and 2^30 "
         "variables");
  case KERNEL_BAD_LITERAL: checker_refuse(ch, step, "it has a variable that is not the user's");
  case KERNEL_BAD_REFERENCE:
    checker_refuse(ch, step, "clause %" PRId64 " is %s", blamed_clause(ch),
                   blamed_is_weakened(ch) ? "weakened" : "not weakened");
  case KERNEL_NOT_UNIT:
    checker_refuse(ch, step, "hint %" PRId64 " is neither unit nor false", blamed_clause(ch));
  case KERNEL_NO_CONFLICT: checker_refuse(ch, step, "the hints end without a conflict");
  case KERNEL_BAD_PIVOT: checker_refuse(ch, step, "a RAT step must be on an invented variable");
  case KERNEL_BAD_RESOLVENT:
    checker_refuse(
        ch, step, "the hints reach no conflict, nor justify the RAT resolvent with clause %" PRId64,
        blamed_clause(ch));
  case KERNEL_NOT_ASSUMED:
    checker_refuse(ch, step, "%" PRId64 " is not an assumption", blamed_literal(ch));
  case KERNEL_NOT_IMPLIED:
    checker_refuse(ch, step, "%" PRId64 " does not follow", blamed_literal(ch));
  case KERNEL_INCONSISTENT: checker_refuse(ch, step, "it holds a literal and its negation");
  case KERNEL_FALSE_LITERAL:
    checker_refuse(ch, step, "assumption %" PRId64 " is not true", blamed_literal(ch));
  case KERNEL_FALSE_CLAUSE:
    checker_refuse(ch, step, "input clause %" PRId64 " is not satisfied", blamed_clause(ch));
  }
  checker_refuse(ch, step, "the kernel gave no verdict");
}
