// Turns expressions into terms, checks their sorts, and knows what each name stands for.
#ifndef PAWL_SMT_PARSER_H
#define PAWL_SMT_PARSER_H

#include "reader.h"
#include "terms.h"

typedef struct binding {
  uint32_t word;
  uint32_t hidden;   // The word's binding before this one, or 0.
  uint32_t spelling; // Of a declared constant: its name as it was written. Else 0.
  term value;
  term parameters; // Of a function: the first of `arity` variables that `value` is built on.
  size_t arity;
} binding;

typedef struct scope {
  VECTOR(binding) bindings;
  VECTOR(uint32_t) latest; // For each word, 1 + the index of its binding, or 0.
} scope;

// A list whose items are being parsed.
typedef struct open_list {
  enum { APPLICATION, LET_BINDINGS, LET_BODY, ANNOTATION } role;
  const token *start, *next;
  size_t base; // Where its items' terms start among the values.
} open_list;

typedef struct parser {
  reader *reader;
  terms *terms;
  scope globals, locals;
  VECTOR(open_list) lists;
  VECTOR(operand) values;
  term parameters; // The first of the function that is being defined, or 0.
  uint32_t name;   // The spelling of the last term's own :named attribute, or 0.
} parser;

term parse_term(parser *p, const token *expression);
term parse_formula(parser *p, const token *expression);
int64_t parse_numeral(const parser *p, const token *t);

void parse_declaration(parser *p, const token *name, const token *sort);

// The list of parameters may be NULL. The body follows the sort.
void parse_definition(parser *p, const token *name, const token *parameters, const token *sort);

// Keeps only the first `size` bindings.
void scope_truncate(scope *s, size_t size);

void parser_free(parser *p);

#endif
