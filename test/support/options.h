// Option values for tests, chosen by name and range alone, so that a new option needs no change.
#ifndef PAWL_TEST_SUPPORT_OPTIONS_H
#define PAWL_TEST_SUPPORT_OPTIONS_H

#include "formula.h"

// Mostly a value under which the option's technique fires on a small formula.
int64_t random_option_value(test_formula *dice, const pawl_option_info *option);

// Sets every *_interval to its minimum and raises every *_effort.
void force_inprocessing(pawl_solver *solver);

#endif
