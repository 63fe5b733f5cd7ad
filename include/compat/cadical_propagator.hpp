// IPASIR-UP as CaDiCaL declares it, and its translation into a pawl_propagator. Include cadical.hpp
// instead of this file.
#ifndef PAWL_COMPAT_CADICAL_PROPAGATOR_HPP
#define PAWL_COMPAT_CADICAL_PROPAGATOR_HPP

#include "../pawl/propagator.h"
#include "cadical_fixed.hpp"
#include "ccadical.h"
#include <algorithm>
#include <vector>

namespace CaDiCaL {

class ExternalPropagator {
public:
  bool is_lazy = false;                 // If set, it is only asked to check models.
  bool are_reasons_forgettable = false; // A hint.

  virtual ~ExternalPropagator() {}

  virtual void notify_assignment(const std::vector<int> &lits) = 0;
  virtual void notify_new_decision_level() = 0;
  virtual void notify_backtrack(size_t new_level) = 0;

  virtual bool cb_check_found_model(const std::vector<int> &model) = 0;
  virtual int cb_decide() { return 0; }
  virtual int cb_propagate() { return 0; }
  virtual int cb_add_reason_clause_lit(int) { return 0; }
  virtual bool cb_has_external_clause(bool &is_forgettable) = 0;
  virtual int cb_add_external_clause_lit() = 0;
};

// Not part of the interface. No exception may pass through the library, hence `noexcept`.
//
// Pawl keeps its decision levels from one solve to the next, but CaDiCaL's clients count on every
// solve starting from level 0. So the propagator is connected to Pawl anew for each solve.
class PropagatorBridge {
public:
  PropagatorBridge(CCaDiCaL *wrapper, ExternalPropagator *propagator, FixedReporter &fixed)
      : c(wrapper), user(propagator), reporter(fixed) {}

  void begin_solve() {
    return_to_root();
    is_at_rest = false;
    pawl_propagator calls = {};
    calls.size = sizeof calls;
    calls.data = this;
    calls.check = check;
    if (!user->is_lazy) {
      calls.assigned = assigned;
      calls.new_level = new_level;
      calls.backtrack = backtrack;
      calls.propagate = propagate;
      calls.explain = explain;
      calls.decide = decide;
    }
    pawl_compat_check(c, pawl_set_propagator(c->solver, &calls));
    for (int variable : observed) pawl_compat_check(c, pawl_observe(c->solver, variable));
  }

  void observe(int lit) {
    if (enlist(lit)) pawl_compat_check(c, pawl_observe(c->solver, abs(lit)));
  }

  // The client may count on having been told the value of a fixed variable when this returns.
  void observe_between_solves(int lit) {
    return_to_root();
    if (enlist(lit)) tell_if_fixed(abs(lit));
  }

  void forget(int lit) {
    return_to_root();
    if (!is_observed(lit)) return;
    variables[abs(lit)] = Variable();
    observed.erase(std::find(observed.rbegin(), observed.rend(), abs(lit)).base() - 1);
  }

  void forget_all() {
    while (!observed.empty()) forget(observed.back());
  }

  bool is_decision(int lit) const {
    return is_observed(lit) && !is_at_rest && pawl_is_decision(c->solver, lit);
  }

private:
  struct Variable {
    bool observed = false;
    int true_literal = 0;
  };

  CCaDiCaL *c;
  ExternalPropagator *user;
  FixedReporter &reporter;
  std::vector<Variable> variables;
  std::vector<int> observed, literals, reason;
  std::vector<int> trail; // Above level 0.
  std::vector<size_t> level_starts;
  bool is_at_rest = true; // The client is on level 0 and knows all that is fixed, between solves.

  static PropagatorBridge &self(void *data) { return *static_cast<PropagatorBridge *>(data); }

  bool is_observed(int lit) const {
    const size_t variable = pawl_compat_variable(lit);
    return variable < variables.size() && variables[variable].observed;
  }

  const Variable &observed_variable(int lit) const {
    pawl_compat_require(is_observed(lit), "the propagator gave a literal that is not observed");
    return variables[abs(lit)];
  }

  // Returns whether the variable was not observed before.
  bool enlist(int lit) {
    if (is_observed(lit)) return false;
    const size_t variable = abs(pawl_compat_declare(c, lit));
    if (variable >= variables.size()) variables.resize(variable + 1);
    variables[variable].observed = true;
    observed.push_back(abs(lit));
    return true;
  }

  void tell_if_fixed(int variable) {
    if (user->is_lazy || variables[variable].true_literal) return;
    const int32_t lit = pawl_fixed(c->solver, variable);
    if (!lit) return;
    reporter.report(lit);
    variables[variable].true_literal = lit;
    user->notify_assignment({lit});
  }

  void return_to_root() {
    if (is_at_rest) return;
    is_at_rest = true;
    if (!level_starts.empty()) backtrack(this, 0);
    for (size_t i = 0; i < observed.size(); i++) tell_if_fixed(observed[i]); // It may grow.
  }

  // Returns whether there were any.
  bool take_clauses() {
    bool any = false;
    for (bool forgettable = false; user->cb_has_external_clause(forgettable); forgettable = false) {
      literals.clear();
      while (int lit = user->cb_add_external_clause_lit())
        literals.push_back(pawl_compat_declare(c, lit));
      const unsigned flags = forgettable ? PAWL_LEMMA_FORGETTABLE : 0;
      pawl_compat_check(c, pawl_add_lemma(c->solver, literals.data(), literals.size(), flags));
      any = true;
    }
    return any;
  }

  // Pawl repeats the literals of level 0 in each solve, but the client hears of them only once.
  static void assigned(void *data, const int32_t *lits, size_t count) noexcept {
    PropagatorBridge &b = self(data);
    b.literals.clear();
    for (const int32_t *lit = lits; lit != lits + count; lit++) {
      if (b.variables[abs(*lit)].true_literal) continue;
      b.variables[abs(*lit)].true_literal = *lit;
      b.literals.push_back(*lit);
      if (b.level_starts.empty()) b.reporter.report(*lit);
      else b.trail.push_back(*lit);
    }
    if (!b.literals.empty()) b.user->notify_assignment(b.literals);
  }

  static void new_level(void *data) noexcept {
    PropagatorBridge &b = self(data);
    b.level_starts.push_back(b.trail.size());
    b.user->notify_new_decision_level();
  }

  static void backtrack(void *data, size_t level) noexcept {
    PropagatorBridge &b = self(data);
    for (; b.trail.size() > b.level_starts[level]; b.trail.pop_back())
      b.variables[abs(b.trail.back())].true_literal = 0;
    b.level_starts.resize(level);
    b.user->notify_backtrack(level);
  }

  // One literal at a time, since the reason of the next may rest on this one.
  static void propagate(void *data) noexcept {
    PropagatorBridge &b = self(data);
    int lit = b.user->cb_propagate();
    while (lit && b.observed_variable(lit).true_literal == lit) lit = b.user->cb_propagate();
    if (lit) pawl_compat_check(b.c, pawl_imply(b.c->solver, lit));
    else b.take_clauses();
  }

  static size_t explain(void *data, int32_t implied, const int32_t **clause) noexcept {
    PropagatorBridge &b = self(data);
    b.reason.clear();
    while (int lit = b.user->cb_add_reason_clause_lit(implied)) b.reason.push_back(lit);
    *clause = b.reason.data();
    return b.reason.size();
  }

  static int32_t decide(void *data) noexcept {
    PropagatorBridge &b = self(data);
    const int lit = b.user->cb_decide();
    return lit && !b.observed_variable(lit).true_literal ? lit : 0;
  }

  static int check(void *data) noexcept {
    PropagatorBridge &b = self(data);
    std::vector<int> model;
    for (int variable : b.observed) model.push_back(ccadical_val(b.c, variable));
    std::sort(model.begin(), model.end(), [](int x, int y) { return abs(x) < abs(y); });
    if (b.user->cb_check_found_model(model)) return 1;
    // Pawl would rule the model out, which IPASIR-UP does not ask for.
    pawl_compat_require(b.take_clauses() || b.observed.size() > model.size(),
                        "the propagator rejected a model, but gave no clause and no new variable");
    return 0;
  }
};

} // namespace CaDiCaL

#endif
