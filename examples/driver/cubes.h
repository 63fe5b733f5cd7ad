// The driver's job for cube and conquer: it writes a formula and its cubes as iCNF.
#ifndef PAWL_DRIVER_CUBES_H
#define PAWL_DRIVER_CUBES_H

#include "problem.h"

// Splits the loaded solver's formula and prints the file, or complains and gives false.
bool print_cubes(pawl_solver *solver, const problem *p, size_t max_cubes);

#endif
