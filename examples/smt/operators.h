// SMT-LIB's Boolean and integer operators, put in the few kinds of term that there are.
#ifndef PAWL_SMT_OPERATORS_H
#define PAWL_SMT_OPERATORS_H

#include "terms.h"

bool is_operator(const char *name);

// These two fail if it is not so.
void require_operator(const char *name);
void require_sort(const terms *ts, const char *name, const operand *arguments, size_t index,
                  bool integer);

// Checks the arguments, and may overwrite them.
term apply_operator(terms *ts, const char *name, operand *arguments, size_t count);

#endif
