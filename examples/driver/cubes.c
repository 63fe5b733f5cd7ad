#include "cubes.h"
#include "answer.h"
#include "pawl/parallel.h"
#include "report.h"

// A split that was stopped has fewer cubes, which still cover everything.
bool print_cubes(pawl_solver *solver, const problem *p, size_t max_cubes) {
  const int32_t *cubes = NULL;
  size_t length = 0;
  if (!succeeded(solver, pawl_split(solver, NULL, 0, max_cubes, &cubes, &length))) return false;
  puts("p inccnf");
  write_lines(stdout, "", p->clauses.at, p->clauses.size);
  write_lines(stdout, "a", cubes, length);
  return true;
}
