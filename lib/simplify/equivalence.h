// Classes of equivalent literals, for the techniques that find them and for substitution.
#ifndef PAWL_SIMPLIFY_EQUIVALENCE_H
#define PAWL_SIMPLIFY_EQUIVALENCE_H

#include "simplify/techniques.h"

// A forest. The two binary clauses that tie a variable to its parent are in the engine.
typedef struct {
  lit *parents; // By variable, of its positive literal; that literal itself at a root.
  handle_vector reasons;
} classes;

void classes_init(engine *e, classes *k);
void classes_release(engine *e, classes *k);

static inline lit parent_of(const classes *k, lit l) { return k->parents[var_of(l)] ^ (l & 1); }

static inline lit representative(const classes *k, lit l) {
  while (parent_of(k, l) != l) l = parent_of(k, l);
  return l;
}

static inline void set_parent(classes *k, lit child, lit parent) {
  k->parents[var_of(child)] = parent ^ (child & 1);
}

// Puts in e->lemma the clause with each literal replaced by its parent, less repeats and what is
// false, and justifies it. False if that is true or a tautology instead.
bool replace_by_parents(engine *e, classes *k, handle h);

#endif
