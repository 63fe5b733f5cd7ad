// The driver's command line.
#ifndef PAWL_DRIVER_ARGUMENTS_H
#define PAWL_DRIVER_ARGUMENTS_H

#include "pawl/proof.h"
#include <stdbool.h>

typedef struct {
  const char *input; // "-" is standard input.
  const char *proof, *interactions;
  pawl_proof_format proof_format;
  double time_limit; // Seconds; 0 is none.
  bool quiet, strict, no_model, help, version;
} arguments;

// Sets the library's options on the solver and the driver's in `a`, or complains and gives false.
bool parse_arguments(arguments *a, pawl_solver *solver, char **words);

void print_help(void);

#endif
