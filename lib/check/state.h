// What the files of the checker share. checker.c, answers.c and storage.c are trusted, and so are
// claims.c, optimum.c, rails.c and claim_storage.c. A mistake in any other file can only get a good
// proof or answer refused.
#ifndef PAWL_CHECK_STATE_H
#define PAWL_CHECK_STATE_H

#include "base/vector.h"
#include "check/claims.h"
#include "check/kernel_ledger.h"
#include "check/variable_map.h"

// What the checker knows of one of the kernel's literals.
typedef struct {
  bool in_force : 1;  // It is a selector that has not been retired.
  bool relied_on : 1; // Inputs that hold it have been dropped, so it must be true in every model.
  bool promised : 1;  // It is true in every model that is reported, so it need not be asked for.
  bool asked : 1;     // It is in the list of that name.
  bool demanded : 1;  // It is a variable of a cover, and in each axiom of that claim.
  bool covered : 1;   // A model that the cover has reported holds it.
  bool at_hand : 1;   // A passing mark: the clause at hand has it.
} literal_notes;

typedef enum {
  USER_VARIABLE,
  INVENTED_VARIABLE,
  AUXILIARY_VARIABLE,
  SELECTOR_VARIABLE,
  VARIABLE_KINDS
} variable_kind;

// A zeroed one is no claim.
typedef struct {
  claim_kind kind;
  bool is_exhausted;           // No model is left that could disprove it.
  u32_vector subject;          // Its variables, or the literals of its soft clauses.
  u32_vector guards;           // Private literals that count as true.
  u32_vector model;            // The subject's values in the last model that was checked...
  bool has_model, is_reported; // ...if there is one, and whether the user has been given it.
  bool has_reports;            // The user has been given some model.

  uint64_t best; // The least cost of a model that was reported.
  ledger ledger;
  struct {
    uint64_t *weights, constant;
    size_t count;
  } stated; // What the ledger held when it had just the soft clauses.

  bool is_partial;     // It is about partial models, and the subject is the literals with a cost.
  uint32_t first_rail; // Then the kernel's literal for the rail of the first.

  // For grounds.c.
  VECTOR(checker_leaves) softs;
  int32_t last_support; // The leaf that last implied a count.
  enum { CITES_HINTS, CITES_ORIGINAL, CITES_INPUT } citation;
  i64_vector cited;
  i32_vector cores;
  u64_vector core_weights;
} claim;

struct checker {
  context *context;
  checker_mode mode;
  bool trusts_axioms;
  uint64_t work;

  // The two kernels number the variables alike.
  kernel kernel;                        // The clauses that steps may rest on.
  kernel inputs;                        // The clauses that a model must satisfy. It has no index.
  variable_map numbers[VARIABLE_KINDS]; // To the kernel's variable plus 1.
  i64_vector names;                     // Back from the kernel's variable.
  VECTOR(literal_notes) notes;          // By the kernel's literal.
  size_t longest;                       // No stored clause has more literals.

  u32_vector assumptions;
  u32_vector required; // Each literal that is relied on and not promised is here.

  claim claim;

  // For upkeep.c.
  u32_vector asked; // The positive literal of each variable in `inputs`.
  u32_vector fixed; // Literals that are true for good, and may still occur in `inputs`.
  size_t models_since_drop, words_after_drop;

  // The step or answer at hand, in the kernel's terms.
  u32_vector premises, literals;
  i32_vector hints;
  VECTOR(kernel_case) cases;
};

#define LITERALS_OF(vector) ((kernel_literals){(vector).at, (vector).size})
#define HINTS_OF(ch) ((kernel_hints){(ch)->hints.at, (ch)->hints.size})

// For messages: a phrase such as "the core" or "clause", and an id unless 0.
typedef struct {
  const char *what;
  int64_t id;
} checker_step;

// checker.c: the inputs.

// Fails unless the kernel has accepted the step.
void checker_require(const checker *ch, const kernel *k, checker_step step, kernel_verdict verdict);

// Stores the literals at hand as an input.
void checker_add_at_hand(checker *ch, kernel *k, int64_t id);

// answers.c

// Sets the premises to the assumptions, and to the selectors that the hints at hand need.
void checker_assume_for_hints(checker *ch, const kernel *k);
// Appends the model's literal over the variable of each of these, if it has one.
void checker_ask(checker *ch, const u32_vector *literals, checker_values *value, void *data,
                 u32_vector *model);
// Drops the inputs that hold one of the literals, and requires those of every later model.
void checker_rely_on(checker *ch, kernel_literals literals);

// claims.c

// The kernel's literal for a private variable, which must be new.
uint32_t checker_fresh_literal(checker *ch, int64_t variable);
// Fails unless the hints at hand refute the premises.
void checker_refute_premises(checker *ch, kernel *k, checker_step step);
// Fails unless the hints refute the core, which becomes the literals at hand.
void checker_require_core(checker *ch, checker_step step, checker_list core, checker_list hints);
// The model has just been checked.
void checker_note_claimed_model(checker *ch, checker_values *value, void *data);
// Each stores the literals at hand as an axiom, or fails: by any rule, and by the hints at hand.
void checker_add_for_claim(checker *ch, int64_t id);
void checker_add_by_hints(checker *ch, int64_t id);

// optimum.c

// A claim of an optimum begins with these: the former for each soft clause, and then the latter.
void checker_add_soft(checker *ch, kernel_literals clause, uint64_t weight);
void checker_state_objective(checker *ch);
void checker_name_entry(checker *ch, size_t entry, int64_t variable);
// Fails unless the claim's model has this cost.
void checker_price_model(checker *ch, uint64_t cost);
// Each stores the literals at hand as an axiom if the kernel agrees, and needs room for that. The
// hints at hand are the parts of the count.
bool checker_add_by_counts(checker *ch, int64_t id, size_t whole);
kernel_verdict checker_add_by_weights(checker *ch, int64_t id, bool as_stated, kernel_cores cores);

// rails.c

// Sets the claim's model to the values of the rails.
void checker_ask_rails(checker *ch, checker_values *value, void *data);
// Stores the literals at hand as an axiom if they say that a rail implies its literal.
bool checker_add_by_rail(checker *ch, int64_t id);
// Does so if, by the hints at hand, they are a clause with rails for its literals. Otherwise fails.
void checker_add_by_original(checker *ch, int64_t id, kernel *source);

// grounds.c: which rule an axiom follows by.

// Stores the literals at hand as an axiom of an optimisation or an enumeration, or fails.
void checker_justify(checker *ch, int64_t id);
// A soft clause of this size is about to join the ledger.
void checker_prepare_soft(checker *ch, size_t size);

// storage.c: the kernels' variables and arrays.

// The kernel's literal. A new variable is added.
uint32_t checker_literal(checker *ch, int64_t literal);
// Each replaces the vector's content by the kernel's literals.
void checker_import(checker *ch, u32_vector *to, checker_list literals);
void checker_import_user(checker *ch, u32_vector *to, const int32_t *literals, size_t count);
// Each sets the size of an array, but keeps the elements that are in use.
void checker_resize_trail(checker *ch, kernel *k, size_t capacity);
void checker_resize_words(checker *ch, kernel *k, size_t capacity);
void checker_resize_index(checker *ch, size_t count);

// claim_storage.c: the same for a claim.

void checker_resize_entries(checker *ch, size_t capacity);
void checker_widen_entry_index(checker *ch, size_t literal_count);
// Leaves no claim.
void checker_release_claim(checker *ch);
// Gives a bitwise copy its own arrays.
void checker_copy_claim(context *c, claim *copy);

// room.c: when to resize those arrays.

// Each makes room in one of the two kernels: for a check with the premises, literals and hints at
// hand, and for storing those literals.
void checker_reserve_trail(checker *ch, kernel *k);
void checker_reserve_clause(checker *ch, kernel *k);
// Makes room in the ledger for so many more entries, and for all the kernel's literals.
void checker_reserve_entries(checker *ch, size_t count);
// Compacts the store of clauses if enough of it is garbage.
void checker_reclaim(checker *ch);
// Frees most of the room that the kernel does not use.
void checker_shrink(checker *ch, kernel *k);

// upkeep.c: which variables a model is asked about, and when satisfied inputs are dropped.

// The literals at hand have joined the inputs that models must satisfy.
void checker_note_input(checker *ch);
// The literals at hand have been derived.
void checker_note_lemma(checker *ch);
// The literal will be true in every model from now on.
void checker_note_fixed(checker *ch, uint32_t literal);
// A model has been checked.
void checker_note_model(checker *ch);
// Drops the inputs that hold a fixed literal, if that is due.
void checker_tidy_inputs(checker *ch);

// hints.c: each sets the hints at hand.

void checker_import_hints(checker *ch, checker_step step, checker_list hints);
kernel_cases checker_import_cases(checker *ch, checker_step step, checker_list hints);
// The literals of the clause with this reference. The next clause begins where they end.
kernel_literals checker_clause_at(const kernel *k, size_t clause);

// refusal.c: messages.

// The kernel's literal as the solver knows it.
int64_t checker_outside_name(const checker *ch, size_t literal);
_Noreturn void checker_refuse(const checker *ch, checker_step step, const char *format, ...)
    PRINTF_LIKE(3, 4) COLD;
_Noreturn void checker_refuse_missing(const checker *ch, checker_step step, int64_t id);
_Noreturn void checker_refuse_literal(const checker *ch, checker_step step, uint32_t literal,
                                      const char *fault);
_Noreturn void checker_report(const checker *ch, const kernel *k, checker_step step,
                              kernel_verdict verdict);

#endif
