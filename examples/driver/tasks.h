// The driver's jobs beyond deciding a formula: MaxSAT, partial models, covering and enumeration.
#ifndef PAWL_DRIVER_TASKS_H
#define PAWL_DRIVER_TASKS_H

#include "arguments.h"
#include "problem.h"

bool has_task(const arguments *a, pawl_format format);

// Complains if the options do not go with a file of this format.
bool task_fits(const arguments *a, pawl_format format);

// Runs it on the loaded solver and prints the result, or complains and gives false.
bool run_task(pawl_solver *solver, const arguments *a, const problem *p, pawl_status *answer);

#endif
