// What the driver tells people: complaints, progress and statistics.
#ifndef PAWL_DRIVER_REPORT_H
#define PAWL_DRIVER_REPORT_H

#include "pawl.h"
#include <stdbool.h>

// Prints a line on standard error and gives false, so that a caller can return it.
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

typedef struct {
  pawl_solver *solver;
  double start;
  unsigned long lines; // Of progress so far.
} reporter;

// Prints the banner, and from then on the solver's progress. `r` must outlive the solves.
void report_start(reporter *r, pawl_solver *solver);

void report_statistics(const reporter *r);

#endif
