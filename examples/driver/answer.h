// What the driver tells programs: answers in the competition's format, and the interaction file.
#ifndef PAWL_DRIVER_ANSWER_H
#define PAWL_DRIVER_ANSWER_H

#include "pawl/read.h"
#include "variables.h"
#include <stdio.h>

// A line with the prefix for each list of literals that a zero closes.
void write_lines(FILE *file, const char *prefix, const int32_t *literals, size_t count);

// The `s` line.
void write_status(FILE *file, pawl_status answer);

// The `v` lines, on standard output.
void print_model(pawl_solver *solver, const variable_set *variables, int32_t declared);

// One `v` line with the values that the variables have.
void print_values(pawl_solver *solver, const int32_t *variables, size_t count);

// The MaxSAT Evaluation's `v` line: a digit for each of the variables from 1 to `count`.
void print_digits(pawl_solver *solver, int32_t count);

// A comment that lists numbers.
void print_list(const char *prefix, const int32_t *numbers, size_t count);

// The failed assumptions as a comment, on standard output.
void print_core(pawl_solver *solver);

// The lines of a `p icnf` file, which tells a LIDRUP checker what was asked and answered.
void write_interaction_header(FILE *file);
void write_interaction_query(FILE *file, const int32_t *assumptions, size_t count);
void write_interaction_answer(FILE *file, pawl_solver *solver, pawl_status answer,
                              const variable_set *variables);

#endif
