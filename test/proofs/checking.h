// What the suites that call the checker directly share.
#ifndef PAWL_TEST_PROOFS_CHECKING_H
#define PAWL_TEST_PROOFS_CHECKING_H

#include "support/suite.h"

#include "check/state.h"

#define ARRAY(type, ...) (const type[]){__VA_ARGS__}, COUNT(((const type[]){__VA_ARGS__}))
#define LITERALS(...) ((kernel_literals){ARRAY(uint32_t, __VA_ARGS__)})
#define EMPTY ((kernel_literals){NULL, 0})
#define HINTS(...) ((kernel_hints){ARRAY(int32_t, __VA_ARGS__)})
#define NO_HINTS ((kernel_hints){NULL, 0})
#define LIST(...) ((checker_list){ARRAY(int64_t, __VA_ARGS__)})
#define NONE ((checker_list){NULL, 0})
#define USER(...) ARRAY(int32_t, __VA_ARGS__)
#define GIVES(call, verdict) ck_assert_int_eq(call, KERNEL_##verdict)

static context memory;
static jmp_buf escape;

// The step must be refused with a message that holds the text. The checker stays usable.
#define REFUSED(step, text)                                                                        \
  do {                                                                                             \
    memory.escape = &escape;                                                                       \
    if (!setjmp(escape)) (step);                                                                   \
    ck_assert_int_eq(memory.error, PAWL_ERROR_CHECK);                                              \
    ck_assert_msg(strstr(memory.message, text), "%s", memory.message);                             \
    memory.error = PAWL_OK;                                                                        \
    memory.escape = NULL;                                                                          \
  } while (0)

#endif
