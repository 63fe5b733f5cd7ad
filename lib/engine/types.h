// Variables, literals and clauses as the engine stores them.
#ifndef PAWL_ENGINE_TYPES_H
#define PAWL_ENGINE_TYPES_H

#include "base/vector.h"

typedef uint32_t var;        // Dense, from 0.
typedef uint32_t lit;        // Twice the variable, plus 1 if negated.
typedef uint32_t clause_ref; // Where a long clause starts in the arena, in words.

#define NO_VAR UINT32_MAX
#define NO_LIT UINT32_MAX
#define NO_REF UINT32_MAX

enum { MAX_VARIABLES = 1 << 30 };

static inline var var_of(lit l) { return l >> 1; }
static inline bool is_negative(lit l) { return l & 1; }
static inline lit negate(lit l) { return l ^ 1; }
static inline lit make_lit(var v, bool negative) { return 2 * v + negative; }

typedef struct {
  const lit *at;
  uint32_t size;
} lit_span;

static inline lit_span span_of(const u32_vector *v) { return (lit_span){v->at, (uint32_t)v->size}; }

enum { MAX_GLUE = 1023, MAX_USED = 31, RESUME_BITS = 14 };

// A long clause: one with three literals or more. While a proof is on, its id follows the literals.
typedef struct {
  uint32_t size;
  unsigned learned : 1;          // It may be forgotten.
  unsigned garbage : 1;          // Deleted, though watches may still point at it.
  unsigned vivified : 1;         // Vivification has tried it in the current cycle.
  unsigned used : 5;             // Set to MAX_USED by analysis; each round of forgetting takes 1.
  unsigned glue : 10;            // Levels among its literals, less one.
  unsigned resume : RESUME_BITS; // Where the last search for a new watch ended.
  lit lits[];                    // The first two are watched.
} clause;

// Names any clause of two literals or more. A binary clause lives only in the watch lists, so its
// handle is its two literals; a long clause's is NO_LIT and its reference.
typedef struct {
  uint32_t words[2];
} handle;

#define NO_CLAUSE ((handle){{NO_LIT, NO_REF}})

static inline handle binary_handle(lit a, lit b) { return (handle){{a, b}}; }
static inline handle long_handle(clause_ref ref) { return (handle){{NO_LIT, ref}}; }
static inline bool is_clause(handle h) { return h.words[1] != NO_REF; }
static inline bool is_binary(handle h) { return h.words[0] != NO_LIT; }
static inline clause_ref ref_of(handle h) { return h.words[1]; }

typedef VECTOR(handle) handle_vector;

#endif
