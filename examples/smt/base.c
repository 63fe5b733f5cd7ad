#include "base.h"
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *smt_file;
smt_place smt_here;

static void print_escaped(const char *text) {
  for (; *text; text++) {
    if (*text == '"') putchar('"');
    putchar((unsigned char)*text < ' ' ? ' ' : *text);
  }
}

static void report(const char *format, va_list arguments) {
  char cause[512];
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  printf("(error \"");
  print_escaped(smt_file);
  if (smt_here.line) printf(":%" PRIu32 ":%" PRIu32, smt_here.line, smt_here.column);
  printf(": ");
  print_escaped(cause);
  puts("\")");
}

void smt_complain(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report(format, arguments);
  va_end(arguments);
}

void smt_fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report(format, arguments);
  va_end(arguments);
  exit(EXIT_FAILURE);
}

void *smt_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
  const size_t room = needed > 2 * *capacity ? needed : 2 * *capacity;
  // The first bound lets every index be a 32-bit number.
  char *grown =
      room <= INT32_MAX && room <= SIZE_MAX / item_size ? realloc(items, room * item_size) : NULL;
  if (!grown) smt_fail("out of memory");
  memset(grown + *capacity * item_size, 0, (room - *capacity) * item_size);
  *capacity = room;
  return grown;
}
