#include "base/sort.h"
#include <string.h>

enum { FEW = 40 };

static void insertion_sort(uint64_t *words, size_t count) {
  for (size_t i = 1; i < count; i++) {
    const uint64_t word = words[i];
    size_t j = i;
    for (; j && key_of(words[j - 1]) > key_of(word); j--) words[j] = words[j - 1];
    words[j] = word;
  }
}

static void distribute(const context *c, const uint64_t *from, uint64_t *to, size_t count,
                       unsigned shift) {
  uint32_t start[256] = {0};
  for (size_t i = 0; i < count; i++) start[from[i] >> shift & 255]++;
  for (uint32_t digit = 0, sum = 0; digit < 256; digit++) {
    const uint32_t size = start[digit];
    start[digit] = sum;
    sum += size;
  }
  for (size_t i = 0; i < count; i++) {
    to[start[from[i] >> shift & 255]++] = from[i];
    pulse(c, i);
  }
}

// A radix sort that skips the bytes in which all keys agree.
void sort_by_key(context *c, u64_vector *words) {
  const size_t count = words->size;
  if (count <= FEW) {
    insertion_sort(words->at, count);
    return;
  }
  RESERVE(c, *words, 2 * count);
  uint64_t *from = words->at, *to = from + count, varying = 0;
  for (size_t i = 1; i < count; i++) varying |= from[i] ^ from[0];
  for (unsigned shift = 32; shift < 64; shift += 8) {
    if (!(varying >> shift & 255)) continue;
    distribute(c, from, to, count, shift);
    SWAP(uint64_t *, from, to);
  }
  if (from != words->at) memcpy(words->at, from, count * sizeof *from);
}
