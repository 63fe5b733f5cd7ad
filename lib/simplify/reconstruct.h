// Values for eliminated variables, worked out when they are asked for.
#ifndef PAWL_SIMPLIFY_RECONSTRUCT_H
#define PAWL_SIMPLIFY_RECONSTRUCT_H

#include "engine/weaken.h"

typedef struct {
  VECTOR(struct pending_value) stack;
  u32_vector valued; // The variables worked out for this model.
} reconstruction;

// Readies for reading the model on the trail; after that, reading cannot fail.
void open_model(engine *e, reconstruction *r);
void close_model(engine *e, reconstruction *r);

bool reconstruct(engine *e, reconstruction *r, var v);

static inline bool model_value(engine *e, reconstruction *r, var v) {
  const int8_t value = e->values[make_lit(v, false)];
  if (value) return value > 0;
  return e->flags[v].eliminated ? reconstruct(e, r, v) : e->completion[v] > 0;
}

#endif
