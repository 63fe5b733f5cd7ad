#include "base/options.h"
#include <string.h>

static const pawl_option_info rows[] = {
#define X(name, initial, minimum, maximum, help) {#name, help, initial, minimum, maximum},
    OPTIONS(X)
#undef X
};

enum { COUNT = sizeof rows / sizeof *rows };

void options_init(options *o) {
  for (size_t i = 0; i < COUNT; i++) option_set(o, rows + i, rows[i].initial);
}

const pawl_option_info *option_at(size_t index) { return index < COUNT ? rows + index : NULL; }

const pawl_option_info *option_named(const char *name) {
  for (size_t i = 0; name && i < COUNT; i++)
    if (!strcmp(rows[i].name, name)) return rows + i;
  return NULL;
}

int64_t option_get(const options *o, const pawl_option_info *row) {
  int64_t value = 0;
  memcpy(&value, (const char *)o + (size_t)(row - rows) * sizeof value, sizeof value);
  return value;
}

void option_set(options *o, const pawl_option_info *row, int64_t value) {
  memcpy((char *)o + (size_t)(row - rows) * sizeof value, &value, sizeof value);
}
