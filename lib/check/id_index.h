// Finds the kernel's clauses by their ids. Soundness does not rest on this: whatever reference
// comes out, the kernel tests it before use.
//
// An id's low bits pick a bucket, so ids that are close stay close in memory. The id and the link
// to the bucket's next clause are labels of the clause, in the cache line that its check needs
// anyway. The index holds the clauses that are not deleted. A zeroed index is empty.
#ifndef PAWL_CHECK_ID_INDEX_H
#define PAWL_CHECK_ID_INDEX_H

#include "base/context.h"
#include "check/kernel.h"

#define MAX_CLAUSE_ID (((int64_t)1 << 62) - 1)
#define NO_REFERENCE (KERNEL_HEAD - 1)

typedef struct {
  uint32_t *buckets; // 2^bits of them.
  unsigned bits;
  size_t size;
} id_index;

int64_t id_of_clause(const kernel *k, size_t clause);

// The clause with this id, or NO_REFERENCE.
uint32_t id_index_find(const id_index *x, const kernel *k, int64_t id);

// Finds many clauses at once, so that their cache misses overlap. Stops at the first id that has no
// clause, and returns how many were found.
size_t id_index_find_all(const id_index *x, const kernel *k, const int64_t *ids, size_t count,
                         uint32_t *clauses);

// The id is from 1 to MAX_CLAUSE_ID, and not in the index.
void id_index_insert(context *c, id_index *x, kernel *k, int64_t id, uint32_t clause);
void id_index_remove(id_index *x, kernel *k, uint32_t clause);

// Needed after kernel_compact. Also fits the number of buckets to the clauses.
void id_index_rebuild(context *c, id_index *x, kernel *k);

#endif
