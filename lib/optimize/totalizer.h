// Totalizers (Bailleux and Boufkhad, 2003) that count false literals, and are built only as far as
// they are asked (Martins, Joshi, Manquinho and Lynce, 2014).
#ifndef PAWL_OPTIMIZE_TOTALIZER_H
#define PAWL_OPTIMIZE_TOTALIZER_H

#include "optimize/certificate.h"

typedef struct {
  uint32_t left, right; // Nodes; a leaf has none.
  uint32_t size, built; // Inputs below it, and outputs so far.
  uint32_t first_leaf;  // Where the checker has those inputs.
  size_t first;         // Of its `size` places in `outputs`.
} sum_node;

typedef struct {
  VECTOR(sum_node) nodes;
  u32_vector outputs;
} totalizers;

// A sum over two literals or more, of which one is known to be false. It has no clauses yet.
uint32_t new_sum(context *c, totalizers *all, lit_span inputs, uint32_t first_leaf);

// A literal that implies that fewer than k inputs are false, for k from 2 to their number.
lit fewer_than(task *t, totalizers *all, uint32_t sum, uint32_t k);

void copy_totalizers(context *c, totalizers *all);
void release_totalizers(context *c, totalizers *all);

#endif
