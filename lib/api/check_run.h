// One call of pawl_check: the readers of lib/format feeding the checker.
#ifndef PAWL_API_CHECK_RUN_H
#define PAWL_API_CHECK_RUN_H

#include "check/checker.h"
#include "format/scanner.h"
#include "pawl/check.h"

typedef struct {
  context context;
  const pawl_input *formula;
  scanner proof;
  bool proof_is_empty; // That suffices only for a formula with the empty clause.
  pawl_check_report *report;
  // The step at hand, which a refusal names. In a binary proof the line is 0 and the column a byte.
  const char *step_file;
  text_place step_place;
} check_run;

// Sets the step at hand.
static inline void check_at(check_run *run, const scanner *s, text_place place) {
  run->step_file = s->input.name;
  run->step_place = place;
}

#define CHECKER_LIST(vector) ((checker_list){(vector).at, (vector).size})

// Returns only if the proof holds.
void check_lidrup(check_run *run);

#endif
