// The commands of SMT-LIB.
#ifndef PAWL_SMT_COMMANDS_H
#define PAWL_SMT_COMMANDS_H

#include "common/input.h"

// Answers each command on standard output before it reads the next. False if there was an error.
bool smt_run(input_file *file);

#endif
