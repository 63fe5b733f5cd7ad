#include "base/statistics.h"
#include <string.h>
#include <time.h>

static const char *const names[] = {
#define X(name) #name,
    STATISTICS(X)
#undef X
};

enum { COUNT = sizeof names / sizeof *names };

const char *statistic_at(size_t index) { return index < COUNT ? names[index] : NULL; }

bool statistic_named(const statistics *s, const char *name, int64_t *value) {
  for (size_t i = 0; name && i < COUNT; i++) {
    if (strcmp(names[i], name) != 0) continue;
    memcpy(value, (const char *)s + i * sizeof *value, sizeof *value);
    return true;
  }
  return false;
}

int64_t microseconds(void) {
  struct timespec now = {0};
  (void)clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}
