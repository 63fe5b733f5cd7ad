// What the benchmark clients share.
#ifndef PAWL_BENCH_CLIENT_H
#define PAWL_BENCH_CLIENT_H

#include "pawl.h"
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

_Noreturn static inline void die(const char *message) {
  (void)fprintf(stderr, "%s\n", message);
  exit(EXIT_FAILURE);
}

static inline double seconds_on(clockid_t clock) {
  struct timespec now;
  if (clock_gettime(clock, &now)) die("the clock cannot be read");
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double cpu_seconds(void) { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }

// The number from 1 to a billion that the text holds, or else 0.
static inline int32_t parse_count(const char *text) {
  char *end = NULL;
  const long count = strtol(text, &end, 10);
  return *end || count < 1 || count > 1000000000 ? 0 : (int32_t)count;
}

static inline double statistic(const pawl_solver *solver, const char *name) {
  int64_t value = 0;
  if (pawl_statistic(solver, name, &value)) die(pawl_message(solver));
  return (double)value;
}

#endif
