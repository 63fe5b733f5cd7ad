// What the files of the checker share.
#ifndef PAWL_CHECK_STATE_H
#define PAWL_CHECK_STATE_H

#include "base/vector.h"
#include "check/checker.h"
#include "check/id_index.h"
#include "check/variable_map.h"

struct checker {
  context *context;
  checker_mode mode;
  kernel kernel;
  id_index ids;
  variable_map users, invented;     // To the kernel's variable plus 1.
  i64_vector names;                 // Back from the kernel's variable.
  size_t garbage;                   // Words that kernel_compact would free.
  size_t longest;                   // No stored clause has more literals.
  u32_vector assumptions, selected; // The latter are the selectors that are not retired.
  u32_vector literals, hints;       // Of the step at hand, as the kernel names them.
  VECTOR(kernel_case) cases;
};

#define LIST_OF(vector) ((kernel_list){(vector).at, (vector).size})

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

// refusal.c: messages. A step is a phrase such as "the core" or "clause", and an id unless 0.

typedef struct {
  const char *what;
  int64_t id;
} checker_step;

_Noreturn void checker_refuse(const checker *ch, checker_step step, const char *format, ...)
    __attribute__((format(printf, 3, 4), cold));
// Returns only if the verdict is KERNEL_ACCEPTED.
void checker_require(const checker *ch, checker_step step, kernel_verdict verdict);

#endif
