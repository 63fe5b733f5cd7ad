// The callbacks that a script sets, and what they check when they are called.
#include "ipasir.h"
#include "tester.h"

// Calls that are allowed in a callback must work, and the others must fail and change nothing.
static void call_back_in(tester *t) {
  int64_t value = 0;
  EXPECT(t, pawl_statistic(t->solver, "conflicts", &value) == PAWL_OK);
  EXPECT(t, pawl_get_option(t->solver, "seed", &value) == PAWL_OK);
  if (value % 2) return;
  EXPECT(t, pawl_set_option(t->solver, "seed", 1) == PAWL_ERROR_STATE);
  EXPECT(t, pawl_set_phase(t->solver, 1) == PAWL_ERROR_STATE);
  EXPECT(t, pawl_solve(t->solver, NULL, 0) == PAWL_ERROR_STATE);
  EXPECT(t, !pawl_value(t->solver, 1) && !pawl_failed(t->solver, 1));
  EXPECT(t, !pawl_clone(t->solver) && pawl_push(t->solver) == PAWL_ERROR_STATE);
  pawl_delete(t->solver);
}

static int on_terminate(void *data) {
  tester *t = data;
  EXPECT(t, t->polled);
  call_back_in(t);
  return ++t->polls >= t->stop_at && t->stop_at;
}

static void on_progress(void *data, const char *event) {
  tester *t = data;
  EXPECT(t, event && *event);
  call_back_in(t);
  t->seen[SEEN_PROGRESS_CALLS]++;
}

static void on_learn(void *data, const int32_t *lits, size_t count) {
  tester *t = data;
  EXPECT(t, t->learn_limit >= 0 && count <= (size_t)t->learn_limit);
  call_back_in(t);
  if (t->twin) return;
  verify_consequence(t, (lit_set){lits, count});
  t->seen[SEEN_LEARNED_CLAUSES]++;
}

static void on_ipasir_learn(void *data, int32_t *lits) { // NOLINT(readability-non-const-parameter)
  size_t count = 0;
  while (lits[count]) count++;
  on_learn(data, lits, count);
}

void set_ipasir_terminate(tester *t, int32_t stop_at) {
  t->stop_at = stop_at;
  t->polled = stop_at > 0;
  ipasir_set_terminate(t->solver, t, t->polled ? on_terminate : NULL);
}

void set_ipasir_learn(tester *t, int32_t limit) {
  t->learn_limit = limit;
  ipasir_set_learn(t->solver, t, limit < 0 ? 100 : limit, limit < 0 ? NULL : on_ipasir_learn);
}

void set_callback_table(tester *t, lit_set numbers) {
  t->polled = numbers.size > 0;
  t->stop_at = t->polled ? MAX(numbers.at[0], 0) : 0;
  t->learn_limit = numbers.size > 1 ? numbers.at[1] : -1;
  const pawl_callbacks callbacks = {
      sizeof callbacks,      t, on_terminate, on_progress, t->learn_limit < 0 ? NULL : on_learn,
      (size_t)t->learn_limit};
  const pawl_status status = pawl_set_callbacks(t->solver, t->polled ? &callbacks : NULL);
  EXPECT(t, status == PAWL_OK || t->spoiled);
}

void set_callbacks_again(tester *t) {
  const pawl_callbacks callbacks = {sizeof callbacks,
                                    t,
                                    t->polled ? on_terminate : NULL,
                                    on_progress,
                                    t->learn_limit < 0 ? NULL : on_learn,
                                    (size_t)t->learn_limit};
  EXPECT(t, pawl_set_callbacks(t->solver, &callbacks) == PAWL_OK);
}
