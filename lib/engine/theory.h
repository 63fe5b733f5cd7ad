// The one theory hook: CDCL over the stored clauses plus an implicit set, which is asked for
// propagations, conflicts and reasons (thesis 4.2.1). A user's propagator, the bound on costs,
// covering and enumeration are its clients.
//
// A theory is told of the trail only just before it is asked something, so it never hears of what
// was undone in between. Its variables must be pinned.
#ifndef PAWL_ENGINE_THEORY_H
#define PAWL_ENGINE_THEORY_H

#include "engine/types.h"
#include "proof/proof.h"

// A client's state begins with this. Any function may be NULL. Those that give a handle may call
// theory_imply or add clauses, and give the conflict that this meets, if any.
typedef struct theory {
  // Literals that chronological backtracking keeps are told again after the backtrack.
  void (*assigned)(struct theory *t, lit_span lits);
  void (*new_level)(struct theory *t);
  void (*backtrack)(struct theory *t, uint32_t level);
  handle (*propagate)(struct theory *t);
  // Fills an empty vector with the reason of a literal of theory_imply, without repeats.
  void (*explain)(struct theory *t, lit implied, u32_vector *reason);
  // There is a model, and the theories before this one accept it.
  handle (*check)(struct theory *t, bool *accepted);
  // An unassigned literal, or NO_LIT.
  lit (*decide)(struct theory *t);

  // Literals over the variables that must be on the trail when `check` is called. The rest of the
  // model may then come from a repair. If this is NULL, every variable must be.
  const u32_vector *needs;

  uint32_t index;       // Among the connected theories.
  uint32_t told;        // It knows the trail up to this position...
  uint32_t level, kept; // ...and has so many levels, of which so many still stand.
} theory;

// A reason that a theory has given, and that lies in the arena until the next collection.
typedef struct {
  var variable;
  clause_ref ref;
  uint32_t theory; // Its index.
  clause_id id;
} explanation;

// A user's propagator and two bounds. The place after those is for the implied theory.
enum { MAX_THEORIES = 3, IMPLIED_THEORY = MAX_THEORIES };

typedef struct {
  uint32_t count;
  theory *at[MAX_THEORIES + 1];
  u32_vector reason; // The one just asked for.
  VECTOR(explanation) explanations;
} theories;

// Theories go in the reverse order of their coming, and take the decisions with them.
void connect_theory(engine *e, theory *t);
void disconnect_theory(engine *e);

// A theory that the stored clauses imply has no say in the answer, so it is not connected, and
// hears of nothing. It reads the trail by itself, may call theory_imply, and only has to explain.
void set_implied_theory(engine *e, theory *t);

// At a fixpoint of propagation: collects the garbage if there is much of it.
void collect_explanations(engine *e);

// For a theory that has just been connected, and has its own way to learn of the root literals.
void skip_root(const engine *e, theory *t);

// Whether the trail is as the theory was last told.
bool is_informed(const engine *e, const theory *t);

// At a fixpoint of propagation, each asks the theories in turn until one has an effect. They give
// whether none had; if one had, *conflict may be a false clause.
bool theories_rest(engine *e, handle *conflict);
bool theories_accept(engine *e, handle *conflict);

// After theories_rest.
lit theory_decision(engine *e);

// Assigns the literal without a reason. That is asked for at once only on level 0 and if the
// literal is false, which gives a conflict or a backtrack.
handle theory_imply(engine *e, theory *t, lit implied);

// Asks for the reason of each literal on the trail that has a lazy one.
void explain_trail(engine *e);

// ---- For this folder ----

// The levels above this one are about to go.
void undo_theories(engine *e, uint32_t level);

// Turns BY_THEORY into BY_LONG. The reason is in the arena, which may move; but it is not watched,
// and lasts only until the next collection of garbage.
void explain_variable(engine *e, var v);

// Before such a collection.
void drop_explanations(engine *e);

// A copy still points at the original's theories, whose owners must put that right.
void theories_copy(context *c, theories *all);
void theories_renumber(engine *e, const renumbering *plan);

#endif
