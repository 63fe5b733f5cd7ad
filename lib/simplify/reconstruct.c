// An eliminated variable is true exactly if one of its positive clauses has no other true literal.
// Its negative clauses then hold too, or else a resolvent would be false. Those other literals may
// themselves have been eliminated, but only later, so the recursion ends.
#include "simplify/reconstruct.h"

// Kept in the `position` of an eliminated variable.
enum { UNKNOWN, IS_FALSE, IS_TRUE };

typedef struct pending_value {
  var variable;
  uint32_t clause, literal; // Where to go on: in e->weakened, and in that clause.
} pending_value;

void open_model(engine *e, reconstruction *r) {
  RESERVE(e->context, r->stack, e->eliminated);
  RESERVE(e->context, r->valued, e->eliminated);
}

void close_model(engine *e, reconstruction *r) {
  while (r->valued.size) e->vars[POP(r->valued)].position = UNKNOWN;
}

// 1 if true, -1 if false, 0 if still to be worked out.
static int known_value(const engine *e, lit l) {
  if (e->values[l]) return e->values[l];
  if (!e->flags[var_of(l)].eliminated)
    return is_negative(l) ? -e->completion[var_of(l)] : e->completion[var_of(l)];
  const uint32_t state = e->vars[var_of(l)].position;
  if (state == UNKNOWN) return 0;
  return (state == IS_TRUE) != is_negative(l) ? 1 : -1;
}

// Gives a variable whose value is needed first, or else settles this one and gives NO_VAR.
static var advance(engine *e, pending_value *p) {
  record_cursor cursor = {p->clause, record_of(e, p->variable).end};
  bool forced = false;
  for (; !forced && cursor.at < cursor.end; p->clause = cursor.at, p->literal = 0) {
    const weakened_clause c = next_weakened(e, &cursor);
    forced = !c.negative;
    for (; forced && p->literal < c.others.size; p->literal++) {
      const int value = known_value(e, c.others.at[p->literal]);
      if (!value) return var_of(c.others.at[p->literal]);
      forced = value < 0;
    }
  }
  e->vars[p->variable].position = forced ? IS_TRUE : IS_FALSE;
  return NO_VAR;
}

bool reconstruct(engine *e, reconstruction *r, var v) {
  for (var needed = v; e->vars[v].position == UNKNOWN;) {
    if (needed != NO_VAR)
      r->stack.at[r->stack.size++] = (pending_value){needed, record_of(e, needed).at, 0};
    needed = advance(e, &LAST(r->stack));
    if (needed == NO_VAR) r->valued.at[r->valued.size++] = POP(r->stack).variable;
  }
  return e->vars[v].position == IS_TRUE;
}
