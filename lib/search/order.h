// Which variable to decide next.
#ifndef PAWL_SEARCH_ORDER_H
#define PAWL_SEARCH_ORDER_H

#include "engine/compact.h"
#include "search/state.h"

void order_init(order *o);

// Takes in a new or restored variable, as the first choice or the last. After the latter the
// queue needs new stamps.
void order_enter(search_state *s, var v, bool last);
void restamp(order *o);

// The best unassigned variable. There must be one.
var next_variable(search_state *s);

// Usually that variable; but now and then focused mode guesses at random for a few conflicts, to
// get out of a corner.
var decision_variable(search_state *s);

// Whether `a` comes before `b`.
bool is_preferred(const search_state *s, var a, var b);

// Moves the variables of the last conflict forward.
void order_bump(search_state *s, const u32_vector *variables);

// Makes the present mode's order hold every unassigned variable.
void order_refresh(search_state *s);

void order_renumber(search_state *s, const renumbering *plan);

// The variable is about to be unassigned.
static inline void order_return(order *o, var v, bool stable) {
  if (stable) {
    if (!heap_contains(&o->scores, v)) heap_insert(&o->scores, v);
  } else if (o->links[v].stamp > o->cursor_stamp) {
    o->cursor = v;
    o->cursor_stamp = o->links[v].stamp;
  }
}

#endif
