// The grammar of DIMACS CNF and iCNF, as a stream of the items of pawl/read.h.
#ifndef PAWL_FORMAT_DIMACS_H
#define PAWL_FORMAT_DIMACS_H

#include "base/vector.h"
#include "format/scanner.h"

typedef enum { DIMACS_HEADER, DIMACS_BODY, DIMACS_DONE } dimacs_stage;

typedef struct {
  scanner scanner;
  bool strict;
  dimacs_stage stage;
  pawl_item item;
  char warning[MESSAGE_SIZE];        // The latest one.
  i32_vector literals;               // The item's `given` literals, then those read ahead.
  size_t given, closed;              // The first `closed` literals are whole clauses.
  int32_t variable_limit;            // A larger variable contradicts the header.
  int64_t clauses, declared_clauses; // The latter is negative if nothing was declared.
  text_place count_place;            // Where the header declares it.
} dimacs_reader;

// In a strict reader each warning is a failure.
void dimacs_init(dimacs_reader *r, context *c, const pawl_input *input, bool strict);
void dimacs_release(dimacs_reader *r);

// The next item, or a failure through the context.
const pawl_item *dimacs_next(dimacs_reader *r);

#endif
