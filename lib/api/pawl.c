// The entry points of pawl.h for the life cycle and for errors.
#include "api/guard.h"
#include <string.h>

const char *pawl_version(void) { return PAWL_VERSION; }

static void init_step(pawl_solver *s, void *original) {
  if (original) solver_copy(s, original);
  else solver_init(s);
}

static pawl_solver *create(const pawl_allocator *allocator, pawl_solver *original) {
  context c;
  context_init(&c, allocator);
  pawl_solver *s = c.allocator.allocate(c.allocator.data, sizeof *s);
  if (!s) return NULL;
  memset(s, 0, sizeof *s);
  context_init(&s->context, allocator);
  s->context.used = s->context.peak = sizeof *s;
  if (guarded(s, init_step, original) == PAWL_OK) return s;
  pawl_delete(s);
  return NULL;
}

pawl_solver *pawl_new(void) { return create(NULL, NULL); }

pawl_solver *pawl_new_with_allocator(const pawl_allocator *a) {
  return a && allocator_is_usable(a) ? create(a, NULL) : NULL;
}

pawl_solver *pawl_clone(pawl_solver *s) {
  if (ready(s)) return NULL;
  pawl_solver *clone = create(&s->context.allocator, s);
  if (!clone) refuse(s, PAWL_ERROR_MEMORY, "out of memory for a clone");
  return clone;
}

static void load_step(pawl_solver *s, void *unused) {
  (void)unused;
  load_queue(s);
}

// A LIDRUP proof records the whole run, so it also gets the clauses that came after the last solve.
void pawl_delete(pawl_solver *s) {
  if (!s) return;
  if (s->busy) {
    refuse(s, PAWL_ERROR_STATE, "a solver cannot be released inside its own callback");
    return;
  }
  s->busy = true;
  if (s->proof_format == PAWL_PROOF_LIDRUP) guarded(s, load_step, NULL);
  if (s->engine.proof) proof_close(s->engine.proof);
  context_release(&s->context);
  const pawl_allocator allocator = s->context.allocator;
  allocator.deallocate(allocator.data, s, sizeof *s);
}

pawl_status pawl_error(const pawl_solver *s) { return s ? s->context.error : PAWL_ERROR_ARGUMENT; }

const char *pawl_message(const pawl_solver *s) {
  return s ? s->context.message : "the solver is NULL";
}
