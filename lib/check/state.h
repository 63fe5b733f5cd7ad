// What the files of the checker share.
#ifndef PAWL_CHECK_STATE_H
#define PAWL_CHECK_STATE_H

#include "base/vector.h"
#include "check/checker.h"
#include "check/kernel.h"
#include "check/variable_map.h"

struct checker {
  context *context;
  checker_mode mode;
  bool trusts_axioms;
  kernel kernel;
  variable_map users, invented; // To the kernel's variable plus 1.
  i64_vector names;             // Back from the kernel's variable.
  size_t longest;               // No stored clause has more literals.
  u32_vector selected, retired; // The selectors of inputs: those in force, and the others.
  u32_vector assumptions;
  u32_vector literals; // These three are of the step at hand, in the kernel's terms.
  i32_vector hints;
  VECTOR(kernel_case) cases;
};

#define LITERALS_OF(vector) ((kernel_literals){(vector).at, (vector).size})
#define HINTS_OF(ch) ((kernel_hints){(ch)->hints.at, (ch)->hints.size})

// For messages: a phrase such as "the core" or "clause", and an id unless 0.
typedef struct {
  const char *what;
  int64_t id;
} checker_step;

// storage.c: the kernel's arrays and variables.

// The kernel's literal. A new variable is added.
uint32_t checker_literal(checker *ch, int64_t literal);
// Each replaces the vector's content by the kernel's literals.
void checker_import(checker *ch, u32_vector *to, checker_list literals);
void checker_import_user(checker *ch, u32_vector *to, const int32_t *literals, size_t count);
// Make room for a step with the literals and hints at hand, and to store those literals.
void checker_reserve_trail(checker *ch);
void checker_reserve_clause(checker *ch);
// Compacts the store if enough of it is garbage.
void checker_reclaim(checker *ch);

// hints.c: each sets the hints at hand.

void checker_import_hints(checker *ch, checker_step step, checker_list hints);
kernel_cases checker_import_cases(checker *ch, checker_step step, checker_list hints);

// refusal.c: messages.

_Noreturn void checker_refuse(const checker *ch, checker_step step, const char *format, ...)
    __attribute__((format(printf, 3, 4), cold));
_Noreturn void checker_refuse_missing(const checker *ch, checker_step step, int64_t id);
_Noreturn void checker_report(const checker *ch, checker_step step, kernel_verdict verdict);

static inline void checker_require(const checker *ch, checker_step step, kernel_verdict verdict) {
  if (verdict != KERNEL_ACCEPTED) checker_report(ch, step, verdict);
}

#endif
