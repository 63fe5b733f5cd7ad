// Follows a real solver through the hooks of lib/engine/observe.h. At a step that no rule allows it
// prints the step and the side condition that fails, and aborts.
#ifndef PAWL_TEST_CALCULUS_MONITOR_H
#define PAWL_TEST_CALCULUS_MONITOR_H

#include "pawl.h"

typedef struct monitor monitor;

// For a solver that has had no clause or assumption yet.
monitor *monitor_attach(pawl_solver *solver);

// Follows a clone from here on. The original must take no more steps.
void monitor_move(monitor *m, pawl_solver *clone);

// After pawl_delete. Returns how many steps were followed.
int64_t monitor_release(monitor *m);

#endif
