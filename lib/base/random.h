// Seeded pseudo-random numbers (SplitMix64), and its mixing step as a hash function.
#ifndef PAWL_BASE_RANDOM_H
#define PAWL_BASE_RANDOM_H

#include <stdint.h>

static inline uint64_t hash64(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31);
}

static inline uint64_t random_next(uint64_t *state) {
  return hash64(*state += 0x9e3779b97f4a7c15U);
}

// A number in [0, bound).
static inline uint32_t random_below(uint64_t *state, uint32_t bound) {
  return (uint32_t)(((random_next(state) >> 32) * bound) >> 32);
}

// A number in [0, 1).
static inline double random_fraction(uint64_t *state) {
  return (double)(random_next(state) >> 11) * 0x1p-53;
}

#endif
