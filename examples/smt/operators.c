#include "operators.h"
#include <string.h>

typedef enum {
  OP_TRUE,
  OP_FALSE,
  OP_NOT,
  OP_AND,
  OP_OR,
  OP_IMPLIES,
  OP_XOR,
  OP_ITE,
  OP_EQUAL,
  OP_DISTINCT,
  OP_AT_MOST,
  OP_BELOW,
  OP_AT_LEAST,
  OP_ABOVE,
  OP_PLUS,
  OP_MINUS,
  OP_TIMES,
  OP_ABS,
  OP_NONE
} operator_code;

static const struct {
  const char *name;
  size_t fewest, most;
  enum { BOOLEANS, INTEGERS, ALIKE } sorts;
} operators[] = {
    [OP_TRUE] = {"true", 0, 0, BOOLEANS},
    [OP_FALSE] = {"false", 0, 0, BOOLEANS},
    [OP_NOT] = {"not", 1, 1, BOOLEANS},
    [OP_AND] = {"and", 1, SIZE_MAX, BOOLEANS},
    [OP_OR] = {"or", 1, SIZE_MAX, BOOLEANS},
    [OP_IMPLIES] = {"=>", 2, SIZE_MAX, BOOLEANS},
    [OP_XOR] = {"xor", 2, SIZE_MAX, BOOLEANS},
    [OP_ITE] = {"ite", 3, 3, ALIKE},
    [OP_EQUAL] = {"=", 2, SIZE_MAX, ALIKE},
    [OP_DISTINCT] = {"distinct", 1, SIZE_MAX, ALIKE},
    [OP_AT_MOST] = {"<=", 2, SIZE_MAX, INTEGERS},
    [OP_BELOW] = {"<", 2, SIZE_MAX, INTEGERS},
    [OP_AT_LEAST] = {">=", 2, SIZE_MAX, INTEGERS},
    [OP_ABOVE] = {">", 2, SIZE_MAX, INTEGERS},
    [OP_PLUS] = {"+", 1, SIZE_MAX, INTEGERS},
    [OP_MINUS] = {"-", 1, SIZE_MAX, INTEGERS},
    [OP_TIMES] = {"*", 2, SIZE_MAX, INTEGERS},
    [OP_ABS] = {"abs", 1, 1, INTEGERS},
};

static operator_code code_of(const char *name) {
  operator_code op = OP_TRUE;
  while (op != OP_NONE && (*name != *operators[op].name || strcmp(name, operators[op].name) != 0))
    op++;
  return op;
}

bool is_operator(const char *name) { return code_of(name) != OP_NONE; }

void require_operator(const char *name) {
  if (!is_operator(name)) smt_fail("'%s' is neither declared nor part of QF_IDL", name);
}

void require_sort(const terms *ts, const char *name, const operand *arguments, size_t index,
                  bool integer) {
  if (node_of(ts, arguments[index].of)->integer != integer)
    smt_fail("argument %zu of '%s' must have sort %s", index + 1, name, integer ? "Int" : "Bool");
}

static void check_arguments(const terms *ts, operator_code op, const operand *a, size_t count) {
  const char *name = operators[op].name;
  if (count < operators[op].fewest) smt_fail("too few arguments for '%s'", name);
  if (count > operators[op].most) smt_fail("too many arguments for '%s'", name);
  const size_t first = op == OP_ITE;
  if (op == OP_ITE) require_sort(ts, name, a, 0, false);
  for (size_t i = first; i < count; i++)
    require_sort(ts, name, a, i,
                 operators[op].sorts == ALIKE ? node_of(ts, a[first].of)->integer
                                              : operators[op].sorts == INTEGERS);
}

static term all_of(terms *ts, const operand *a, size_t count) {
  return count == 1 ? a->of : term_make(ts, AND, 0, a, count);
}

static term on_pair(terms *ts, operator_code op, term a, term b) {
  switch (op) {
  case OP_AT_MOST: return term_at_most(ts, a, b);
  case OP_BELOW: return -term_at_most(ts, b, a);
  case OP_AT_LEAST: return term_at_most(ts, b, a);
  case OP_ABOVE: return -term_at_most(ts, a, b);
  case OP_TIMES: return term_make(ts, PRODUCT, 0, (operand[]){{a, 0}, {b, 0}}, 2);
  case OP_XOR: return -term_equal(ts, a, b);
  default: return term_equal(ts, a, b);
  }
}

static term all_distinct(terms *ts, const operand *a, size_t count) {
  VECTOR(operand) pairs = {0};
  for (size_t i = 0; i < count; i++)
    for (size_t j = 0; j < i; j++) PUSH(pairs, (operand){-term_equal(ts, a[j].of, a[i].of), 0});
  const term result = all_of(ts, pairs.at, pairs.size);
  free(pairs.at);
  return result;
}

static term absolute(terms *ts, term t) {
  const term zero = term_numeral(ts, 0), negative = term_at_most(ts, t, zero);
  return term_ite(ts, negative, term_minus(ts, zero, t), t);
}

term apply_operator(terms *ts, const char *name, operand *arguments, size_t count) {
  require_operator(name);
  const operator_code op = code_of(name);
  operand *a = arguments;
  check_arguments(ts, op, a, count);
  if (!count) return op == OP_TRUE ? TRUE_TERM : -TRUE_TERM;
  switch (op) {
  case OP_NOT: return -a->of;
  case OP_AND: return all_of(ts, a, count);
  case OP_OR:
  case OP_IMPLIES:
    for (size_t i = op == OP_OR ? 0 : count - 1; i < count; i++) a[i].of = -a[i].of;
    return -all_of(ts, a, count);
  case OP_ITE: return term_make(ts, ITE, 0, a, count);
  case OP_DISTINCT: return all_distinct(ts, a, count);
  case OP_ABS: return absolute(ts, a->of);
  case OP_PLUS:
  case OP_MINUS:
    for (size_t i = 0; i < count; i++) a[i].weight = op == OP_MINUS && (i || count == 1) ? -1 : 1;
    return term_make(ts, SUM, 0, a, count);
  case OP_XOR:
  case OP_TIMES:
    for (size_t i = 1; i < count; i++) a->of = on_pair(ts, op, a->of, a[i].of);
    return a->of;
  default: // A chain of comparisons.
    for (size_t i = 0; i + 1 < count; i++) a[i].of = on_pair(ts, op, a[i].of, a[i + 1].of);
    return all_of(ts, a, count - 1);
  }
}
