// The C++ interface of CaDiCaL, on top of Pawl. docs/compatibility.md says what differs, and
// ccadical.h describes the calls that the two have in common. It needs C++11.
#ifndef PAWL_COMPAT_CADICAL_HPP
#define PAWL_COMPAT_CADICAL_HPP

#include "cadical/tracer.hpp"
#include "cadical_clauses.hpp"
#include "cadical_fixed.hpp"
#include "cadical_propagator.hpp"
#include "ccadical.h"
#include <climits>
#include <cstdint>
#include <memory>
#include <vector>

namespace CaDiCaL {

enum Status { UNKNOWN = 0, SATISFIABLE = 10, UNSATISFIABLE = 20 };

enum State {
  INITIALIZING = 1,
  CONFIGURING = 2,
  STEADY = 4,
  ADDING = 8,
  SOLVING = 16,
  SATISFIED = 32,
  UNSATISFIED = 64,
  DELETING = 128,
  INCONCLUSIVE = 256,
  READY = CONFIGURING | STEADY | SATISFIED | UNSATISFIED | INCONCLUSIVE,
  VALID = READY | ADDING,
  INVALID = INITIALIZING | DELETING
};

class Terminator {
public:
  virtual ~Terminator() {}
  virtual bool terminate() = 0;
};

// If `learning` accepts the size of a learned clause, `learn` gets its literals and then a 0.
class Learner {
public:
  virtual ~Learner() {}
  virtual bool learning(int size) = 0;
  virtual void learn(int lit) = 0;
};

class Solver {
public:
  Solver() : c(ccadical_init()), reporter(c) {}
  ~Solver() { ccadical_release(c); }
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  static const char *signature() { return ccadical_signature(); }
  static const char *version() { return PAWL_VERSION; }

  // ---- Variables and clauses ----

  int vars() { return ccadical_vars(c); }
  int declare_more_variables(int count) { return ccadical_declare_more_variables(c, count); }
  int declare_one_more_variable() { return declare_more_variables(1); }
  void reserve(int min_max_var) { resize(min_max_var); }
  void resize(int min_max_var) {
    if (min_max_var > vars()) declare_more_variables(min_max_var - vars());
  }

  int64_t irredundant() const { return pawl_compat_statistic(c, "clauses"); }

  bool traverse_clauses(ClauseIterator &iterator) const {
    return SimplifiedClone(c, owed_rounds).traverse(iterator);
  }

  void add(int lit) {
    owed_rounds = 0;
    stage = lit ? ADDING : STEADY;
    ccadical_add(c, lit);
  }
  void clause(const int *lits, size_t size) {
    for (size_t i = 0; i < size; i++) add(pawl_compat_declare(c, lits[i]));
    add(0);
  }
  void clause(const std::vector<int> &lits) { clause(lits.data(), lits.size()); }
  template <class... Rest> void clause(int first, Rest... rest) {
    const int lits[] = {first, rest...};
    clause(lits, 1 + sizeof...(rest));
  }

  void assume(int lit) {
    stage = STEADY;
    ccadical_assume(c, lit);
  }
  void constrain(int lit) {
    stage = lit ? ADDING : STEADY;
    ccadical_constrain(c, lit);
  }
  void reset_assumptions() {
    if (stage != ADDING) stage = STEADY;
    c->assumptions.size = 0;
  }
  void reset_constraint() {
    if (stage != ADDING) stage = STEADY;
    c->has_constraint = c->constraint_is_open = 0;
  }

  // ---- Solving ----

  int solve() { return run(ccadical_solve); }
  int simplify(int rounds = 3) {
    pawl_compat_require(rounds >= 0, "the number of rounds is negative");
    owed_rounds = rounds;
    return run(ccadical_simplify);
  }
  State state() const { return stage; }
  int status() const { return stage & (SATISFIED | UNSATISFIED) ? int(c->answer) : 0; }
  int val(int lit) { return ccadical_val(c, lit); }
  bool failed(int lit) { return ccadical_failed(c, lit); }
  bool constraint_failed() { return ccadical_constraint_failed(c); }
  int fixed(int lit) const { return ccadical_fixed(c, lit); }

  // ---- Callbacks and limits ----

  void terminate() { ccadical_terminate(c); }
  void connect_terminator(Terminator *terminator) {
    ccadical_set_terminate(c, terminator, terminator ? ask_terminator : nullptr);
  }
  void disconnect_terminator() { connect_terminator(nullptr); }
  void connect_learner(Learner *learner) {
    ccadical_set_learn(c, learner, INT_MAX, learner ? tell_learner : nullptr);
  }
  void disconnect_learner() { connect_learner(nullptr); }
  void connect_fixed_listener(FixedAssignmentListener *listener) { reporter.connect(listener); }
  void disconnect_fixed_listener() { reporter.connect(nullptr); }
  bool limit(const char *name, int value) { return pawl_compat_limit(c, name, value); }

  // ---- IPASIR-UP ----

  void connect_external_propagator(ExternalPropagator *propagator) {
    pawl_compat_require(propagator != nullptr, "the propagator is null");
    bridge.reset(new PropagatorBridge(c, propagator, reporter));
  }
  void disconnect_external_propagator() {
    pawl_compat_check(c, pawl_set_propagator(c->solver, nullptr));
    bridge.reset();
  }
  void add_observed_var(int var) {
    if (stage == SOLVING) connected().observe(var);
    else connected().observe_between_solves(var);
  }
  void remove_observed_var(int var) { connected_between_solves().forget(var); }
  void reset_observed_vars() { connected_between_solves().forget_all(); }
  bool is_decision(int lit) { return connected().is_decision(lit); }

  // ---- Proofs ----

  // These are declared for programs that need a tracer only for some of their tasks.
  void connect_proof_tracer(Tracer *, bool /* antecedents */, bool /* finalize */ = false) {
    pawl_compat_fail("a proof tracer cannot be connected");
  }
  bool disconnect_proof_tracer(Tracer *) { return false; }

  // ---- Options and hints ----

  static bool is_valid_option(const char *name) { return pawl_compat_is_option(name); }
  int get(const char *name) { return is_valid_option(name) ? ccadical_get_option(c, name) : 0; }
  bool set(const char *name, int value) {
    ccadical_set_option(c, name, value);
    return is_valid_option(name);
  }
  bool configure(const char *name) { return !strcmp(name, "default"); }
  void optimize(int) {}
  void prefix(const char *) {}

  void phase(int lit) { ccadical_phase(c, lit); }
  void unphase(int lit) { ccadical_unphase(c, lit); }
  bool frozen(int lit) const { return ccadical_frozen(c, lit); }
  void freeze(int lit) { ccadical_freeze(c, lit); }
  void melt(int lit) {
    owed_rounds = 0;
    ccadical_melt(c, lit);
  }
  void statistics() { ccadical_print_statistics(c); }

private:
  CCaDiCaL *c;
  FixedReporter reporter;
  std::unique_ptr<PropagatorBridge> bridge;
  State stage = CONFIGURING;
  // Those of the last `simplify`, which a traversal makes up for. They lapse if the client adds or
  // melts variables, since it may count on those not being eliminated.
  int owed_rounds = 0;

  int run(int (*method)(CCaDiCaL *)) {
    if (bridge) bridge->begin_solve();
    stage = SOLVING;
    const int answer = method(c);
    reporter.report_all();
    stage = answer == SATISFIABLE ? SATISFIED : answer ? UNSATISFIED : INCONCLUSIVE;
    return answer;
  }

  PropagatorBridge &connected() {
    pawl_compat_require(bridge != nullptr, "no propagator is connected");
    return *bridge;
  }

  PropagatorBridge &connected_between_solves() {
    pawl_compat_require(stage != SOLVING, "a variable cannot cease to be observed during a solve");
    return connected();
  }

  static int ask_terminator(void *state) noexcept {
    return static_cast<Terminator *>(state)->terminate();
  }

  static void tell_learner(void *state, int *lits) noexcept {
    Learner *learner = static_cast<Learner *>(state);
    int size = 0;
    while (lits[size]) size++;
    if (!learner->learning(size)) return;
    for (int i = 0; i <= size; i++) learner->learn(lits[i]);
  }
};

} // namespace CaDiCaL

#endif
