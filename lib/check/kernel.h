// The kernel of the checker: a store of clauses, and the steps that may change it. It works on
// plain arrays that its caller provides, and believes no literal, reference or count it is given.
//
// What it maintains: take any assignment that satisfies the input clauses. Then one that differs
// from it only on definable variables satisfies every stored clause. So a stored empty clause
// shows that the inputs have no model, and an accepted core that they have none under the core.
#ifndef PAWL_CHECK_KERNEL_H
#define PAWL_CHECK_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Variable v, counted from 0, has the literals 2v and 2v + 1.
//
// Clauses lie end to end in `words`, and a clause's reference is the index of its first word:
//
//   KERNEL_HEAD + 8 * size + 4 * kept + state | KERNEL_LABELS labels | distinct literals
//
// Only a first word reaches KERNEL_HEAD, so one comparison tells a reference from any other number.
// Labels are the caller's notes, and mean nothing here. A kept clause is an input that models must
// satisfy; it stays in the store when it is deleted.
#define KERNEL_HEAD 0x80000000U
enum { KERNEL_LABELS = 3, KERNEL_PREFIX = 1 + KERNEL_LABELS };
enum { KERNEL_MAX_SIZE = (1 << 28) - 1, KERNEL_MAX_VARIABLES = 1 << 30 };

// Only an active clause is a hint. A weakened one may become active again.
typedef enum { KERNEL_DELETED, KERNEL_WEAKENED, KERNEL_ACTIVE } kernel_state;

// A zeroed kernel is empty. The caller may replace an array by a longer copy and raise its
// capacity; all else is written here alone.
typedef struct {
  uint32_t *words; // word_capacity elements, which is at most KERNEL_HEAD.
  uint32_t *trail; // trail_capacity elements: the false literals. Empty between calls.
  bool *is_false;  // 2 * variable_capacity elements, by literal.
  bool *definable; // variable_capacity elements: whether a RAT step may change the variable.
  uint32_t *birth; // variable_capacity elements: no clause before this one holds the variable.
  size_t word_capacity, trail_capacity, variable_capacity;
  size_t word_count, trail_size, variable_count;
  bool defined;   // A RAT step has been accepted.
  bool refuted;   // The empty clause has been stored.
  size_t culprit; // What the latest refusal concerns; see kernel_verdict.
} kernel;

typedef enum {
  KERNEL_ACCEPTED,
  KERNEL_NO_ROOM,       // An array is too short, or a clause too long.
  KERNEL_BAD_LITERAL,   // A literal is out of range, or definable where it must not be.
  KERNEL_BAD_REFERENCE, // The culprit refers to no clause in the state that is needed.
  KERNEL_NOT_UNIT,      // The culprit is a hint with two literals that are not false.
  KERNEL_NO_CONFLICT,   // The hints end before a clause is false.
  KERNEL_BAD_PIVOT,     // The first literal of a RAT step is not definable.
  KERNEL_BAD_RESOLVENT, // The resolvent with the clause `culprit` is not justified.
  KERNEL_NOT_ASSUMED,   // The culprit is a literal of the core, but no assumption.
  KERNEL_NOT_IMPLIED,   // The culprit is a literal that the hints do not make true.
  KERNEL_INCONSISTENT,  // A model holds a literal and its negation.
  KERNEL_FALSE_LITERAL, // The culprit is an assumption that the model lacks.
  KERNEL_FALSE_CLAUSE   // The culprit is a kept clause that the model does not satisfy.
} kernel_verdict;

// Literals or references.
typedef struct {
  const uint32_t *at;
  size_t size;
} kernel_list;

// The hints for the resolvent with one clause.
typedef struct {
  uint32_t clause;
  kernel_list hints;
} kernel_case;

static inline uint32_t kernel_negate(uint32_t literal) { return literal ^ 1; }

// These read the first word of a clause.
static inline size_t kernel_size(uint32_t head) { return (head - KERNEL_HEAD) / 8; }
static inline bool kernel_kept(uint32_t head) { return head % 8 >= 4; }
static inline kernel_state kernel_state_of(uint32_t head) { return (kernel_state)(head % 4); }
static inline bool kernel_stored(uint32_t head) { return head % 8 != KERNEL_DELETED; }

// A refused call changes nothing but the culprit. A call needs room on the trail for all of its
// lists together and, in a RAT step, for the longest clause as well.

// Adds variable number variable_count.
kernel_verdict kernel_add_variable(kernel *k, bool definable);

// The next three store an active clause, whose reference is the word_count before the call.

// A kept input, or any input after a RAT step, must have no definable variable.
kernel_verdict kernel_add_input(kernel *k, kernel_list clause, bool keep);
// With the clause false, each hint is unit in turn until one is false.
kernel_verdict kernel_add_rup(kernel *k, kernel_list clause, kernel_list hints);
// As kernel_add_rup; but if no hint is false, the same must go on to work for the resolvent on the
// first literal with each stored clause. Cases rise by reference; one with no hints may be missing.
kernel_verdict kernel_add_rat(kernel *k, kernel_list clause, kernel_list hints,
                              const kernel_case *cases, size_t case_count);

// Deletes, weakens or restores a clause that is in the state `from`, which is not KERNEL_DELETED.
kernel_verdict kernel_change_state(kernel *k, uint32_t clause, kernel_state from, kernel_state to);
kernel_verdict kernel_set_label(kernel *k, uint32_t clause, size_t index, uint32_t label);

// Closes the gaps that deleted clauses have left. References change; order and labels stay.
void kernel_compact(kernel *k);

// The core is among the assumptions, and with its literals true the hints reach a false clause.
kernel_verdict kernel_check_core(kernel *k, kernel_list assumptions, kernel_list core,
                                 kernel_list hints);
// With the assumptions true, the hints make each of the literals true, or reach a false clause.
kernel_verdict kernel_check_implied(kernel *k, kernel_list assumptions, kernel_list literals,
                                    kernel_list hints);
// The model, a list of true literals, holds each assumption and a literal of each kept clause.
kernel_verdict kernel_check_model(kernel *k, kernel_list assumptions, kernel_list model);

#endif
