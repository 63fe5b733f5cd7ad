// Calls with a bad argument, which must be refused and change nothing.
#include "ipasir.h"
#include "tester.h"
#include <string.h>

static pawl_status option_out_of_range(tester *t, uint32_t which) {
  size_t count = 1;
  while (pawl_option_at(count)) count++;
  const pawl_option_info *option = pawl_option_at(which % count);
  const int64_t value = option->maximum < INT64_MAX ? option->maximum + 1 : option->minimum - 1;
  return pawl_set_option(t->solver, option->name, value);
}

static pawl_status bad_argument(tester *t, uint32_t which) {
  int64_t value = 0;
  switch (which % 10) {
  case 0: return pawl_set_option(t->solver, "no_such_option", 1);
  case 1: return pawl_get_option(t->solver, NULL, &value);
  case 2: return pawl_statistic(t->solver, "no_such_statistic", &value);
  case 3: return pawl_set_phase(t->solver, which % 20 < 10 ? 0 : INT32_MIN);
  case 4: return pawl_clear_phase(t->solver, 0);
  case 5: return pawl_set_callbacks(t->solver, &(pawl_callbacks){.size = 1});
  case 6: return pawl_proof_to_callback(t->solver, PAWL_PROOF_LIDRUP, NULL, NULL);
  case 7: return pawl_proof_to_file(t->solver, PAWL_PROOF_DRAT, NULL);
  case 8:
    return which % 20 < 10 ? pawl_freeze(t->solver, 0)
                           : pawl_propagate(t->solver, NULL, 0, NULL, NULL);
  default: return option_out_of_range(t, which);
  }
}

void misuse(tester *t, uint32_t which) {
  if (t->spoiled) return;
  const pawl_status status = bad_argument(t, which);
  EXPECT(t, status == PAWL_ERROR_ARGUMENT || status == PAWL_ERROR_STATE);
  EXPECT(t, !pawl_value(t->solver, 0) && !ipasir_val(t->solver, INT32_MIN));
  EXPECT(t, !pawl_failed(t->solver, 0) && !ipasir_failed(t->solver, INT32_MIN));
  EXPECT(t, pawl_solve(NULL, NULL, 0) == PAWL_ERROR_ARGUMENT && !ipasir_solve(NULL));
  EXPECT(t, !strcmp(pawl_version(), PAWL_VERSION) && *ipasir_signature());
}
