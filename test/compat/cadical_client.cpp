// A client of cadical.hpp, for test_compat.py. Its propagator knows how queens attack each other.
#include "compat/cadical/cadical.hpp"
#include "expect.h"
#include <random>
#include <set>
#include <string>

enum { N = 7, SQUARES = N * N, SOLUTIONS = 40 };

static bool attacks(int a, int b) {
  const int rows = (a - 1) / N - (b - 1) / N, columns = (a - 1) % N - (b - 1) % N;
  return a != b && (!rows || !columns || abs(rows) == abs(columns));
}

// Keeps the stack of decision levels, and accepts every model.
struct Onlooker : CaDiCaL::ExternalPropagator {
  std::vector<std::vector<int>> levels{{}};
  int value[SQUARES + 1] = {};

  void notify_assignment(const std::vector<int> &lits) override {
    EXPECT(!is_lazy);
    for (int lit : lits) {
      EXPECT(!value[abs(lit)]);
      value[abs(lit)] = lit;
      levels.back().push_back(lit);
    }
  }
  void notify_new_decision_level() override { levels.emplace_back(); }
  void notify_backtrack(size_t level) override {
    EXPECT(level + 1 < levels.size());
    for (; levels.size() > level + 1; levels.pop_back())
      for (int lit : levels.back()) value[abs(lit)] = 0;
  }

  bool cb_check_found_model(const std::vector<int> &) override { return true; }
  bool cb_has_external_clause(bool &) override { return false; }
  int cb_add_external_clause_lit() override { return 0; }
};

struct Queens : Onlooker {
  std::vector<int> lemma;
  int attacker[SQUARES + 1] = {};
  int reason_place = 0, reasons = 0, lemmas = 0;
  bool gives_lemmas = true;

  int cb_decide() override {
    for (int square = 1; square <= SQUARES; square++)
      if (!value[square]) return square;
    return 0;
  }
  int cb_propagate() override {
    for (int from = 1; from <= SQUARES; from++)
      for (int square = 1; value[from] > 0 && square <= SQUARES; square++) {
        if (value[square] < 0 || !attacks(from, square)) continue;
        attacker[square] = from;
        return -square;
      }
    return 0;
  }
  int cb_add_reason_clause_lit(int lit) override {
    const int reason[] = {lit, -attacker[-lit], 0};
    reasons++;
    return reason[reason_place++ % 3];
  }

  bool cb_check_found_model(const std::vector<int> &model) override {
    EXPECT(model.size() == SQUARES);
    for (int a : model)
      for (int b : model) {
        if (a < 0 || b < 0 || !attacks(a, b)) continue;
        if (gives_lemmas) lemma = {0, -a, -b};
        lemmas++;
        return false;
      }
    return true;
  }
  bool cb_has_external_clause(bool &is_forgettable) override {
    is_forgettable = lemmas % 2;
    return !lemma.empty();
  }
  int cb_add_external_clause_lit() override {
    const int lit = lemma.back();
    lemma.pop_back();
    return lit;
  }
};

static int count_boards(Queens &queens) {
  CaDiCaL::Solver solver;
  solver.connect_external_propagator(&queens);
  for (int square = 1; square <= SQUARES; square++) {
    solver.add_observed_var(square);
    solver.add(square);
    if (square % N == 0) solver.add(0);
  }
  int boards = 0;
  for (; solver.solve() == CaDiCaL::SATISFIABLE; boards++) {
    std::vector<int> other;
    for (int square = 1; square <= SQUARES; square++)
      if (solver.val(square) > 0) other.push_back(-square);
    solver.clause(other);
  }
  solver.disconnect_external_propagator();
  return boards;
}

struct FixedLiterals : CaDiCaL::FixedAssignmentListener {
  std::set<int> heard;
  void notify_fixed_assignment(int lit) override { EXPECT(heard.insert(lit).second); }
};

static void fixed_literals() {
  CaDiCaL::Solver solver;
  FixedLiterals listener;
  solver.clause(1);
  EXPECT(solver.simplify() != 20 && solver.fixed(1) == 1);
  solver.connect_fixed_listener(&listener);
  solver.clause(-1, 2);
  solver.clause(-2, -3);
  solver.clause(3, 4, 5);
  EXPECT(solver.simplify() != 20 && listener.heard == std::set<int>({2, -3}));
  solver.assume(-4);
  EXPECT(solver.solve() == 10 && listener.heard.size() == 2);
  solver.disconnect_fixed_listener();
  solver.clause(4);
  EXPECT(solver.solve() == 10 && listener.heard.size() == 2);
}

enum { ASSUMED = 1, IMPLIED, FIXED, FIXED_LATER };

struct Inspector : Onlooker {
  CaDiCaL::Solver solver;
  FixedLiterals listener;
  int notices_of_assumed = 0;
  bool forgets_in_solve = false;

  void notify_assignment(const std::vector<int> &lits) override {
    Onlooker::notify_assignment(lits);
    for (int lit : lits) {
      EXPECT(solver.is_decision(lit) == (lit == ASSUMED));
      EXPECT(levels.size() > 1 || listener.heard.count(lit));
      notices_of_assumed += lit == ASSUMED;
      if (forgets_in_solve) solver.remove_observed_var(lit);
    }
  }

  void solve() {
    solver.assume(ASSUMED);
    EXPECT(solver.solve() == 10);
  }
};

static void observed_variables(Inspector &user) {
  CaDiCaL::Solver &solver = user.solver;
  solver.connect_external_propagator(&user);
  solver.connect_fixed_listener(&user.listener);
  solver.add_observed_var(ASSUMED);
  solver.add_observed_var(IMPLIED);
  solver.clause(-ASSUMED, IMPLIED);
  solver.clause(FIXED);
  user.solve();
  user.solve();
  EXPECT(user.notices_of_assumed == 2 && user.value[IMPLIED] && !user.value[FIXED]);

  solver.add_observed_var(FIXED);
  solver.add_observed_var(FIXED_LATER);
  EXPECT(user.levels.size() == 1 && user.value[FIXED] == FIXED && !solver.is_decision(ASSUMED));
  solver.remove_observed_var(IMPLIED);
  solver.clause(-FIXED_LATER);
  user.solve();
  EXPECT(!user.value[IMPLIED] && user.levels[0] == std::vector<int>({FIXED, -FIXED_LATER}));

  solver.reset_observed_vars();
  user.solve();
  EXPECT(user.notices_of_assumed == 3 && !user.value[ASSUMED]);
}

struct ModelReader : Onlooker {
  std::vector<int> last_model;
  bool cb_check_found_model(const std::vector<int> &model) override {
    last_model = model;
    return true;
  }
};

static void a_model_is_in_the_order_of_its_variables() {
  CaDiCaL::Solver solver;
  ModelReader reader;
  solver.connect_external_propagator(&reader);
  for (int lit : {-3, 1, -2}) {
    solver.add_observed_var(abs(lit));
    solver.clause(lit);
  }
  EXPECT(solver.solve() == 10 && reader.last_model == std::vector<int>({1, -2, -3}));
}

static void a_reset_ends_the_answer() {
  CaDiCaL::Solver solver;
  EXPECT(solver.solve() == 10);
  solver.reset_assumptions();
  EXPECT(solver.status() == 0 && solver.solve() == 10);
  solver.reset_constraint();
  EXPECT(solver.state() == CaDiCaL::STEADY);
}

struct Listener : CaDiCaL::Terminator, CaDiCaL::Learner {
  int expected = 0, clauses = 0;
  bool terminate() override { return true; }
  bool learning(int size) override { return (expected = size) > 0; }
  void learn(int lit) override {
    EXPECT((lit != 0) == (expected-- > 0));
    clauses += !lit;
  }
};

static void plain_calls() {
  CaDiCaL::Solver solver;
  Listener listener;
  EXPECT(solver.set("seed", 3) && solver.get("seed") == 3 && !solver.set("elim", 0));
  EXPECT(solver.limit("conflicts", -1) && !solver.limit("decisions", 1));
  EXPECT(solver.get("elim") == 0 && solver.state() == CaDiCaL::CONFIGURING);
  solver.add(1);
  solver.add(2);
  EXPECT(solver.state() == CaDiCaL::ADDING);
  solver.add(0);
  solver.assume(-1);
  solver.assume(-2);
  EXPECT(solver.solve() == 20 && solver.status() == 20 && solver.failed(-1));
  EXPECT(solver.state() == CaDiCaL::UNSATISFIED && solver.irredundant() == 1);
  solver.constrain(0);
  solver.reset_constraint();
  EXPECT(solver.status() == 0 && solver.solve() == 10);
  for (int signs = 0; signs < 8; signs++)
    solver.clause(signs & 1 ? 3 : -3, signs & 2 ? 4 : -4, signs & 4 ? 5 : -5);
  solver.connect_terminator(&listener);
  solver.connect_learner(&listener);
  EXPECT(solver.solve() == 0 && solver.state() == CaDiCaL::INCONCLUSIVE);
  solver.disconnect_terminator();
  EXPECT(solver.solve() == 20 && listener.clauses > 0);
}

struct Collector : CaDiCaL::ClauseIterator {
  std::vector<std::vector<int>> clauses;
  size_t room = SIZE_MAX;

  bool clause(const std::vector<int> &lits) override {
    clauses.push_back(lits);
    return clauses.size() < room;
  }
};

static std::vector<std::vector<int>> clauses_of(const CaDiCaL::Solver &solver) {
  Collector all;
  EXPECT(solver.traverse_clauses(all));
  return all.clauses;
}

static void traversal() {
  CaDiCaL::Solver solver;
  solver.clause(1, 2);
  solver.clause(-2, 3);
  solver.freeze(1);
  solver.freeze(3);
  Collector first;
  first.room = 1;
  EXPECT(!solver.traverse_clauses(first) && first.clauses.size() == 1);
  EXPECT(clauses_of(solver).size() == 2 && solver.simplify() != 20);
  EXPECT(solver.solve() == 10 && clauses_of(solver) == (std::vector<std::vector<int>>{{1, 3}}));
  EXPECT(solver.val(1) > 0 || solver.val(2) > 0);
  solver.clause(-1);
  EXPECT(clauses_of(solver) == (std::vector<std::vector<int>>{{-1}, {2}, {3}}));
  solver.clause(-3);
  EXPECT(clauses_of(solver) == std::vector<std::vector<int>>(1));
}

// The random clauses keep the search busy until the at-most-one constraint is factored.
static void traversal_after_factoring() {
  enum { GROUP = 30, VARIABLES = 400, CLAUSES = 1800, WIDTH = 3, CONFLICTS = 1000 };
  CaDiCaL::Solver solver;
  for (int v = 1; v <= GROUP; v++)
    for (int other = 1; other < v; other++) solver.clause(-v, -other);
  std::minstd_rand dice;
  for (int i = 1; i <= WIDTH * CLAUSES; i++) {
    const int v = GROUP + 1 + int(dice() % VARIABLES);
    solver.add(dice() % 2 ? v : -v);
    if (i % WIDTH == 0) solver.add(0);
  }
  solver.limit("conflicts", CONFLICTS);
  solver.solve();
  clauses_of(solver);
}

int main(int argc, char **argv) {
  const std::string misuse = argc > 1 ? argv[1] : "";
  CaDiCaL::Tracer tracer;
  if (misuse == "trace") CaDiCaL::Solver().connect_proof_tracer(&tracer, true);
  Inspector inspector;
  inspector.forgets_in_solve = misuse == "forget";
  observed_variables(inspector);
  a_model_is_in_the_order_of_its_variables();
  a_reset_ends_the_answer();
  fixed_literals();
  traversal();
  if (misuse == "traverse") traversal_after_factoring();
  Queens eager, lazy;
  lazy.is_lazy = true;
  lazy.gives_lemmas = misuse != "reject";
  plain_calls();
  EXPECT(count_boards(eager) == SOLUTIONS && eager.reasons > 0 && !eager.lemmas);
  EXPECT(count_boards(lazy) == SOLUTIONS && lazy.lemmas > 0 && !lazy.reasons);
  puts("passed");
}
