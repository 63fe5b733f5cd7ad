// The grammar of LRAT, text and binary.
#ifndef PAWL_FORMAT_LRAT_READER_H
#define PAWL_FORMAT_LRAT_READER_H

#include "base/vector.h"
#include "format/scanner.h"

typedef enum { LRAT_END, LRAT_ADD, LRAT_DELETE } lrat_kind;

typedef struct {
  text_place place; // Where a text step begins.
  uint64_t offset;  // Where a binary step begins.
  int64_t id;
  i64_vector literals;
  i64_vector ids; // The hints, or the clauses to delete.
} lrat_step;

// Whether a binary step, and no text, may begin with this byte.
static inline bool lrat_is_binary(int first) { return first == 'a' || first == 'd'; }

// Each reads one step, or fails through the context.
lrat_kind lrat_read_text(scanner *s, lrat_step *step);
lrat_kind lrat_read_binary(scanner *s, lrat_step *step);

#endif
