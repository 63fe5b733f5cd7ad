// The data of the checker's kernel: a store of clauses in plain arrays that its caller provides.
#ifndef PAWL_CHECK_KERNEL_TYPES_H
#define PAWL_CHECK_KERNEL_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Variable v, counted from 0, has the literals 2v, which says that it is true, and 2v + 1.
//
// Clauses lie end to end in `words`, and a clause's reference is the index of its first word:
//
//   KERNEL_HEAD + 8 * size + 4 * kept + state | link | id (two words) | distinct literals
//
// Only a first word reaches KERNEL_HEAD, so one comparison tells a reference from any other number.
// A kept clause is an input that models must satisfy; it stays in the store when it is deleted.
#define KERNEL_HEAD 0x80000000U
#define KERNEL_MAX_ID 0x3fffffffffffffff
enum { KERNEL_LINK = 1, KERNEL_ID_LOW, KERNEL_ID_HIGH, KERNEL_PREFIX };
enum { KERNEL_MAX_SIZE = (1 << 28) - 1, KERNEL_MAX_VARIABLES = 1 << 30 };
enum { KERNEL_MAX_WORDS = INT32_MAX, KERNEL_NO_CLAUSE = INT32_MAX };

// Only an active clause is a hint. A weakened one may become active again.
typedef enum { KERNEL_DELETED, KERNEL_WEAKENED, KERNEL_ACTIVE } kernel_state;

// A zeroed kernel is empty. The caller may resize an array and set its capacity, as long as the
// elements in use stay; all else is written by the kernel alone.
//
// The prover keeps one memory for each type. So that a write to one array plainly leaves what is
// known of the others alone, they differ in type from each other and from the fields.
typedef struct {
  uint32_t *words;  // word_capacity elements, at most KERNEL_MAX_WORDS; word_count are in use.
  int32_t *trail;   // trail_capacity elements: the false literals. None is in use between calls.
  bool *is_false;   // 2 * variable_capacity elements, by literal.
  char *definable;  // variable_capacity elements: whether a RAT step may change the variable.
  int64_t *birth;   // variable_capacity elements: no clause before this one holds the variable.
  int32_t *buckets; // bucket_count elements, which kernel_rebuild_index fills.
  size_t word_capacity, trail_capacity, variable_capacity, bucket_count;
  size_t word_count, trail_size, variable_count, bucket_bits, bucket_mask;
  size_t clause_count; // Those that are not deleted.
  size_t clause_limit; // With this many, it is time for more buckets.
  size_t garbage;      // Words that kernel_compact would free.
  size_t culprit;      // What the latest refusal concerns; see kernel_verdict.
  uint8_t defined;     // A RAT step has been justified.
  uint8_t refuted;     // The empty clause has been stored.
} kernel;

typedef enum {
  KERNEL_ACCEPTED,
  KERNEL_NO_ROOM,       // An array is too short, or a clause too long.
  KERNEL_BAD_LITERAL,   // A literal is out of range, or definable where it must not be.
  KERNEL_BAD_ID,        // The id of a new clause is not from 1 to KERNEL_MAX_ID.
  KERNEL_ID_IN_USE,     // A clause has the new clause's id.
  KERNEL_NO_SUCH_ID,    // No clause has the id.
  KERNEL_BAD_REFERENCE, // A hint refers to no clause.
  KERNEL_BAD_STATE,     // The culprit is a clause that is not in the state that is needed.
  KERNEL_NOT_UNIT,      // The culprit is a hint with two literals that are not false.
  KERNEL_NO_CONFLICT,   // The hints end before a clause is false.
  KERNEL_BAD_PIVOT,     // The first literal of a RAT step is not definable.
  KERNEL_BAD_RESOLVENT, // The resolvent with the clause `culprit` is not justified.
  KERNEL_NOT_ASSUMED,   // The culprit is a literal of the core, but no assumption.
  KERNEL_NOT_IMPLIED,   // The culprit is a literal that the hints do not make true.
  KERNEL_INCONSISTENT,  // A model holds a literal and its negation.
  KERNEL_FALSE_LITERAL, // The culprit is an assumption that the model lacks.
  KERNEL_FALSE_CLAUSE,  // The culprit is a kept clause that the model does not satisfy.
  KERNEL_BAD_ENTRY,     // An entry of the ledger does not exist, or does not fit its place.
  KERNEL_MISCOUNTED,    // The counts allow the clause to be false.
  KERNEL_TOO_LIGHT,     // The literals have less weight than is needed.
  KERNEL_WRONG_COST     // A model has another cost, or lacks a variable that the cost depends on.
} kernel_verdict;

typedef struct {
  const uint32_t *at;
  size_t size;
} kernel_literals;

// References to clauses.
typedef struct {
  const int32_t *at;
  size_t size;
} kernel_hints;

// The hints of a RAT step from `begin` to before `end` are for the resolvent with the clause.
typedef struct {
  size_t clause, begin, end;
} kernel_case;

// The hints before `shared` are for all resolvents. Cases rise by reference, and one that needs no
// hints may be missing.
typedef struct {
  const kernel_case *at;
  size_t size, shared;
} kernel_cases;

#endif
