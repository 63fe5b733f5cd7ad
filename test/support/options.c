#include "options.h"
#include <string.h>

static bool named_with(const pawl_option_info *option, const char *suffix) {
  const size_t length = strlen(option->name);
  return length >= strlen(suffix) && !strcmp(option->name + length - strlen(suffix), suffix);
}

// From the minimum to at most `span` above it.
static int64_t near_minimum(test_formula *dice, const pawl_option_info *option, int64_t span) {
  const int64_t value = option->minimum + formula_pick(dice, 0, (int32_t)MIN(span, 1 << 30));
  return MIN(value, option->maximum);
}

static int64_t high_effort(const pawl_option_info *option) {
  return MIN(option->maximum, 100 * option->initial);
}

static int64_t random_limit(test_formula *dice, const pawl_option_info *option) {
  if (!strcmp(option->name, "memory_limit")) // It ends the script, so it is rare.
    return formula_chance(dice, 2) ? near_minimum(dice, option, 200000) : option->initial;
  if (formula_chance(dice, 92)) return option->initial;
  return near_minimum(dice, option, 1 << formula_pick(dice, 1, 14));
}

int64_t random_option_value(test_formula *dice, const pawl_option_info *option) {
  if (!strcmp(option->name, "threads")) return 1; // More would rule out proofs.
  if (option->minimum == 0 && option->maximum == 1) return formula_chance(dice, 80);
  if (named_with(option, "_limit")) return random_limit(dice, option);
  if (named_with(option, "_interval") && formula_chance(dice, 90))
    return near_minimum(dice, option, formula_chance(dice, 50) ? 0 : 12);
  if (named_with(option, "_effort") && formula_chance(dice, 85)) return high_effort(option);
  if (formula_chance(dice, 30)) return option->initial;
  if (formula_chance(dice, 40)) return near_minimum(dice, option, 2);
  const int64_t usual = MIN(option->initial - option->minimum, 1 << 30);
  return near_minimum(dice, option, usual + usual / 4 + 8);
}

void force_inprocessing(pawl_solver *solver) {
  for (size_t i = 0; pawl_option_at(i); i++) {
    const pawl_option_info *option = pawl_option_at(i);
    if (named_with(option, "_interval")) pawl_set_option(solver, option->name, option->minimum);
    if (named_with(option, "_effort")) pawl_set_option(solver, option->name, high_effort(option));
  }
}
