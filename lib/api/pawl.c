// The entry points of pawl.h for the life cycle, clauses, solving and answers.
#include "api/guard.h"
#include <string.h>

const char *pawl_version(void) { return PAWL_VERSION; }

static void init_step(pawl_solver *s, void *unused) {
  (void)unused;
  solver_init(s);
}

static pawl_solver *create(const pawl_allocator *allocator) {
  context c;
  context_init(&c, allocator);
  pawl_solver *s = c.allocator.allocate(c.allocator.data, sizeof *s);
  if (!s) return NULL;
  memset(s, 0, sizeof *s);
  s->context = c;
  s->context.used = s->context.peak = sizeof *s;
  if (guarded(s, init_step, NULL) == PAWL_OK) return s;
  pawl_delete(s);
  return NULL;
}

pawl_solver *pawl_new(void) { return create(NULL); }

pawl_solver *pawl_new_with_allocator(const pawl_allocator *a) {
  const bool complete = a && a->size >= sizeof *a && a->allocate && a->reallocate && a->deallocate;
  return complete ? create(a) : NULL;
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

static pawl_status ready_for_literals(pawl_solver *s, const int32_t *literals, size_t count) {
  const pawl_status status = ready(s);
  if (status || literals || !count) return status;
  return refuse_for_good(s, PAWL_ERROR_ARGUMENT, "the array of literals is NULL");
}

static pawl_status refuse_open_clause(pawl_solver *s) {
  return refuse(s, PAWL_ERROR_STATE, "a clause is still open; close it with a 0");
}

pawl_status pawl_add_clause(pawl_solver *s, const int32_t *literals, size_t count) {
  pawl_status status = ready_for_literals(s, literals, count);
  if (status) return status;
  if (has_open_clause(s)) return refuse_open_clause(s);
  for (size_t i = 0; !status && i < count; i++)
    status = literals[i]
                 ? queue_literal(s, literals[i])
                 : refuse_for_good(s, PAWL_ERROR_ARGUMENT, "0 in a clause is not a literal");
  return status ? status : queue_literal(s, 0);
}

pawl_status pawl_add_clauses(pawl_solver *s, const int32_t *literals, size_t count) {
  pawl_status status = ready_for_literals(s, literals, count);
  for (size_t i = 0; !status && i < count; i++) status = queue_literal(s, literals[i]);
  return status;
}

int32_t pawl_max_variable(const pawl_solver *s) { return s ? (int32_t)s->max_variable : 0; }

static void solve_step(pawl_solver *s, void *unused) {
  (void)unused;
  s->busy = true;
  solve(s);
}

// A solve that is refused leaves the assumptions of ipasir_assume queued.
static pawl_status check_solvable(pawl_solver *s, size_t count) {
  if (has_open_clause(s)) return refuse_open_clause(s);
  const proof *p = s->engine.proof;
  const char *obstacle = p ? proof_query_obstacle(p, s->assumed.size + count) : NULL;
  return obstacle ? refuse(s, PAWL_ERROR_STATE, "%s", obstacle) : PAWL_OK;
}

pawl_status pawl_solve(pawl_solver *s, const int32_t *assumptions, size_t count) {
  pawl_status status = ready_for_literals(s, assumptions, count);
  if (!status) status = check_solvable(s, count);
  for (size_t i = 0; !status && i < count; i++) status = queue_assumption(s, assumptions[i]);
  if (!status) status = guarded(s, solve_step, NULL);
  return status ? status : s->answer;
}

void pawl_interrupt(pawl_solver *s) {
  if (s) atomic_store(&s->engine.interrupted, true);
}

static inline pawl_status ready_to_read(pawl_solver *s, pawl_status answer) {
  const pawl_status status = ready(s);
  if (status || s->answer == answer) return status;
  return refuse(s, PAWL_ERROR_STATE, "there is no %s",
                answer == PAWL_SAT ? "model: the last solve did not give SAT"
                                   : "core: the last solve did not give UNSAT");
}

static inline pawl_status check_literal(pawl_solver *s, int32_t literal) {
  return is_literal(literal) ? PAWL_OK
                             : refuse(s, PAWL_ERROR_ARGUMENT, "%d is not a literal", (int)literal);
}

int32_t pawl_value(pawl_solver *s, int32_t literal) {
  if (ready_to_read(s, PAWL_SAT) || check_literal(s, literal)) return 0;
  const uint32_t name = name_in(literal);
  return is_true_in_model(s, name) ? (int32_t)name : -(int32_t)name;
}

pawl_status pawl_model(pawl_solver *s, int32_t *values, size_t count) {
  const pawl_status status = ready_to_read(s, PAWL_SAT);
  if (status) return status;
  if ((count && !values) || count > INT32_MAX)
    return refuse(s, PAWL_ERROR_ARGUMENT, "the array for the model is NULL or too long");
  for (uint32_t name = 1; name <= count; name++)
    values[name - 1] = is_true_in_model(s, name) ? (int32_t)name : -(int32_t)name;
  return PAWL_OK;
}

int pawl_failed(pawl_solver *s, int32_t literal) {
  return !ready_to_read(s, PAWL_UNSAT) && !check_literal(s, literal) && is_in_core(s, literal);
}

pawl_status pawl_core(pawl_solver *s, const int32_t **literals, size_t *count) {
  const pawl_status status = ready_to_read(s, PAWL_UNSAT);
  if (status) return status;
  if (!literals || !count) return refuse(s, PAWL_ERROR_ARGUMENT, "a place for the core is NULL");
  *literals = s->core.at;
  *count = s->core.size;
  return PAWL_OK;
}

static void queue_phase(pawl_solver *s, void *request) {
  PUSH(&s->context, s->phase_requests, *(phase_request *)request);
}

static pawl_status request_phase(pawl_solver *s, phase_request request) {
  pawl_status status = ready(s);
  if (!status) status = check_literal(s, request.literal);
  return status ? status : guarded(s, queue_phase, &request);
}

pawl_status pawl_set_phase(pawl_solver *s, int32_t literal) {
  return request_phase(s, (phase_request){literal, false});
}

pawl_status pawl_clear_phase(pawl_solver *s, int32_t variable) {
  return request_phase(s, (phase_request){variable, true});
}
