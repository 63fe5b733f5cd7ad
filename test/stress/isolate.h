// Runs scripts in child processes, so that a crash or a failed assertion is a result like any
// other.
#ifndef PAWL_TEST_STRESS_ISOLATE_H
#define PAWL_TEST_STRESS_ISOLATE_H

#include "replay.h"

// Zeroed totals that children can add to. They last as long as the process.
run_totals *new_shared_totals(void);

// 0 if the script passes, else a number for the way it fails.
int run_isolated(const script *s, run_totals *totals, bool quiet);
bool is_hang(int failure);

// Takes calls and numbers out of a failing script for as long as it fails in the same way.
void shrink_script(script *s, int failure);

#endif
