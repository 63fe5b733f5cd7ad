// Tries the script without each run of calls, from long runs to single calls, then without each
// number, and starts over while that helps.
#include "isolate.h"
#include <string.h>

enum { MAX_ATTEMPTS = 6000, ATTEMPTS_PER_HANG = 150 };

typedef struct {
  script *script;
  int failure;
  int attempts;
} shrinker;

// Takes `count` elements at `first` out of an array of the script, if it then still fails.
static bool try_without(shrinker *k, void *array, size_t *size, size_t width, size_t first,
                        size_t count) {
  if (k->attempts++ >= MAX_ATTEMPTS) return false;
  char *gap = (char *)array + first * width;
  const size_t bytes = (*size - first) * width;
  char *saved = memcpy(reallocate(&k->script->memory, NULL, bytes, 1), gap, bytes);
  memcpy(gap, saved + count * width, bytes - count * width);
  *size -= count;
  run_totals unused = {0};
  const int failure = run_isolated(k->script, &unused, true);
  if (is_hang(failure)) k->attempts += ATTEMPTS_PER_HANG;
  const bool fails = failure == k->failure;
  if (!fails) {
    memcpy(gap, saved, bytes);
    *size += count;
  }
  deallocate(&k->script->memory, saved);
  return fails;
}

static bool thin_out(shrinker *k, void *array, size_t *size, size_t width) {
  const size_t before = *size;
  for (size_t run = (before + 1) / 2; run; run /= 2)
    for (size_t end = *size; end; end -= MIN(run, end))
      try_without(k, array, size, width, end - MIN(run, end), MIN(run, end));
  return *size < before;
}

void shrink_script(script *s, int failure) {
  shrinker k = {s, failure, 0};
  for (bool progress = true; progress;) {
    progress = thin_out(&k, s->calls.at, &s->calls.size, sizeof *s->calls.at);
    for (size_t i = 0; i < s->calls.size; i++) {
      i32_vector *numbers = &s->calls.at[i].numbers;
      progress |= thin_out(&k, numbers->at, &numbers->size, sizeof *numbers->at);
    }
  }
}
