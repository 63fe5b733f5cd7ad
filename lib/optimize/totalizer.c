#include "optimize/totalizer.h"

// NOLINTNEXTLINE(misc-no-recursion): the tree is balanced
static uint32_t new_node(context *c, totalizers *all, lit_span inputs, uint32_t first_leaf) {
  sum_node node = {.size = inputs.size, .built = inputs.size == 1, .first_leaf = first_leaf};
  if (inputs.size > 1) {
    const uint32_t half = inputs.size / 2;
    node.left = new_node(c, all, (lit_span){inputs.at, half}, first_leaf);
    node.right =
        new_node(c, all, (lit_span){inputs.at + half, inputs.size - half}, first_leaf + half);
  }
  node.first = all->outputs.size;
  EACH(lit, l, inputs) PUSH(c, all->outputs, l);
  PUSH(c, all->nodes, node);
  return (uint32_t)all->nodes.size - 1;
}

uint32_t new_sum(context *c, totalizers *all, lit_span inputs, uint32_t first_leaf) {
  const uint32_t root = new_node(c, all, inputs, first_leaf);
  all->nodes.at[root].built = 1; // No one asks for fewer than 1.
  return root;
}

static lit output(const totalizers *all, const sum_node *node, uint32_t k) {
  assert(k && k <= node->built);
  return all->outputs.at[node->first + k - 1];
}

// For each split i + j = k: fewer than k means fewer than i on the left or fewer than j on the
// right.
static void add_output(task *t, totalizers *all, sum_node *node) {
  const sum_node *left = all->nodes.at + node->left;
  const sum_node *right = all->nodes.at + node->right;
  const uint32_t k = ++node->built;
  const lit head = new_count(t, (checker_leaves){node->first_leaf, node->size}, k);
  all->outputs.at[node->first + k - 1] = head;
  for (uint32_t i = k > right->size ? k - right->size : 0; i <= MIN(k, left->size); i++) {
    lit lits[3] = {negate(head)};
    uint32_t size = 1;
    if (i) lits[size++] = output(all, left, i);
    if (i < k) lits[size++] = output(all, right, k - i);
    add_private_clause(t, (lit_span){lits, size});
  }
}

static void extend(task *t, totalizers *all, sum_node *node, uint32_t k) { // NOLINT(*-no-recursion)
  k = MIN(k, node->size);
  if (node->built >= k) return;
  extend(t, all, all->nodes.at + node->left, k);
  extend(t, all, all->nodes.at + node->right, k);
  while (node->built < k) add_output(t, all, node);
}

lit fewer_than(task *t, totalizers *all, uint32_t sum, uint32_t k) {
  extend(t, all, all->nodes.at + sum, k);
  return output(all, all->nodes.at + sum, k);
}

void copy_totalizers(context *c, totalizers *all) {
  COPY(c, all->nodes);
  COPY(c, all->outputs);
}

void release_totalizers(context *c, totalizers *all) {
  RELEASE(c, all->nodes);
  RELEASE(c, all->outputs);
}
