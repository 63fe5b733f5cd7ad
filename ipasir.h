// IPASIR, the interface that incremental SAT solvers have in common, as Pawl implements it.
//
// A literal is a variable from 1 to INT32_MAX or its negation. A solver is a pawl_solver *, so
// pawl.h works on it too; pawl_message there explains a solve that gave 0 because of an error.
#ifndef PAWL_IPASIR_H
#define PAWL_IPASIR_H

#include <stdint.h>

#ifndef IPASIR_API
#if defined(__GNUC__)
#define IPASIR_API __attribute__((visibility("default")))
#else
#define IPASIR_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

// The solver's name and version as a C identifier, such as "pawl_0_1_0".
IPASIR_API const char *ipasir_signature(void);

// A solver with no clauses, or NULL if there is no memory.
IPASIR_API void *ipasir_init(void);

// Frees the solver and all that it holds.
IPASIR_API void ipasir_release(void *solver);

// Appends a literal to the open clause; 0 closes the clause, which then holds for good.
IPASIR_API void ipasir_add(void *solver, int32_t lit_or_zero);

// Makes the literal true for the next solve only.
IPASIR_API void ipasir_assume(void *solver, int32_t lit);

// 10 if the clauses and assumptions have a model, 20 if they have none, and 0 if the solve was
// stopped or there is an error.
IPASIR_API int ipasir_solve(void *solver);

// After 10, until the next solve: lit if it is true in the model, else -lit. 0 with no model.
IPASIR_API int32_t ipasir_val(void *solver, int32_t lit);

// After 20, until the next solve: 1 if lit is among the assumptions that the answer rests on.
IPASIR_API int ipasir_failed(void *solver, int32_t lit);

// Has each solve poll `terminate`, and stop once that returns nonzero. NULL removes it.
IPASIR_API void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data));

// Has `learn` called with each learned clause of at most max_length literals. The array ends in 0
// and lasts for that call. NULL removes it.
IPASIR_API void ipasir_set_learn(void *solver, void *data, int max_length,
                                 void (*learn)(void *data, int32_t *clause));

#ifdef __cplusplus
}
#endif

// Some C programs pass their solver to ipasir_signature, as an old-style declaration let them.
// This drops the argument. To define or redeclare the function, put its name in parentheses.
#ifndef __cplusplus
#define ipasir_signature(...) ipasir_signature()
#endif

#endif
