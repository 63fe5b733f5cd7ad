// Times rounds of add(-a C 0) assume(a) solve add(-a 0), each with a fresh variable a. The time of
// a round should not grow with the number of rounds before it.
#include "client.h"
#include "ipasir.h"

enum { BASE_VARIABLES = 300, BASE_CLAUSES = 600, PARTS = 10 };

static int32_t random_literal(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  const int32_t variable = 1 + (int32_t)((*state >> 32) % BASE_VARIABLES);
  return *state >> 31 & 1 ? variable : -variable;
}

static void close_with_random_literals(pawl_solver *solver, uint64_t *state) {
  for (int i = 0; i < 3; i++) ipasir_add(solver, random_literal(state));
  ipasir_add(solver, 0);
}

static void run_round(pawl_solver *solver, int32_t activation, uint64_t *state) {
  ipasir_add(solver, -activation);
  close_with_random_literals(solver, state);
  ipasir_assume(solver, activation);
  if (!ipasir_solve(solver)) die(pawl_message(solver));
  ipasir_add(solver, -activation);
  ipasir_add(solver, 0);
}

int main(int argc, char **argv) {
  const int32_t per_part = (argc > 1 ? parse_count(argv[1]) : 1000000) / PARTS;
  if (argc > 2 || !per_part) die("usage: bench-rounds [ROUNDS, 10 or more]");
  pawl_solver *solver = pawl_new();
  if (!solver) die("out of memory");
  uint64_t state = 1;
  for (int i = 0; i < BASE_CLAUSES; i++) close_with_random_literals(solver, &state);
  if (ipasir_solve(solver) != PAWL_SAT) die("the base formula should have a model");

  const double memory = statistic(solver, "memory");
  double times[PARTS];
  int32_t activation = BASE_VARIABLES;
  printf("CPU microseconds a round, by tenth:");
  for (int part = 0; part < PARTS; part++) {
    const double start = cpu_seconds();
    for (int32_t i = 0; i < per_part; i++) run_round(solver, ++activation, &state);
    times[part] = cpu_seconds() - start;
    printf(" %.2f", 1e6 * times[part] / per_part);
  }
  printf("\nrounds: %d\n", PARTS * per_part);
  printf("last tenth over first tenth: %.2f\n", times[PARTS - 1] / times[0]);
  printf("bytes kept for each round: %.1f\n",
         (statistic(solver, "memory") - memory) / (PARTS * per_part));
  pawl_delete(solver);
  return EXIT_SUCCESS;
}
