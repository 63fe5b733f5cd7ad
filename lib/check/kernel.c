// Each check makes some literals false, follows the hints and then clears the trail. The steps are
// the RUP and RAT steps of LRAT.
//
// Inside this file KERNEL_ACCEPTED also means "the false literals contradict the store", and
// KERNEL_NO_CONFLICT "not yet".
#include "check/kernel.h"

static kernel_verdict blame(kernel *k, kernel_verdict verdict, size_t culprit) {
  k->culprit = culprit;
  return verdict;
}

// ---- Clauses ----

static bool is_clause(const kernel *k, size_t clause) {
  return clause < k->word_count && k->words[clause] >= KERNEL_HEAD;
}

static bool is_in_state(const kernel *k, size_t clause, kernel_state state) {
  return is_clause(k, clause) && kernel_state_of(k->words[clause]) == state;
}

static kernel_list literals_of(const kernel *k, size_t clause) {
  return (kernel_list){k->words + clause + KERNEL_PREFIX, kernel_size(k->words[clause])};
}

static size_t clause_after(const kernel *k, size_t clause) {
  return clause + KERNEL_PREFIX + kernel_size(k->words[clause]);
}

static bool contains(kernel_list list, uint32_t literal) {
  for (size_t i = 0; i < list.size; i++)
    if (list.at[i] == literal) return true;
  return false;
}

static bool in_range(const kernel *k, kernel_list literals) {
  for (size_t i = 0; i < literals.size; i++)
    if (literals.at[i] / 2 >= k->variable_count) return false;
  return true;
}

static bool any_definable(const kernel *k, kernel_list literals) {
  for (size_t i = 0; i < literals.size; i++)
    if (k->definable[literals.at[i] / 2]) return true;
  return false;
}

// ---- The trail ----

static bool trail_fits(const kernel *k, size_t count) {
  return count <= k->trail_capacity - k->trail_size;
}

// Returns whether the literal was true.
static bool falsify(kernel *k, uint32_t literal) {
  k->trail[k->trail_size] = literal;
  k->trail_size += !k->is_false[literal];
  k->is_false[literal] = true;
  return k->is_false[kernel_negate(literal)];
}

static void undo(kernel *k, size_t trail_size) {
  for (size_t i = trail_size; i < k->trail_size; i++) k->is_false[k->trail[i]] = false;
  k->trail_size = trail_size;
}

// Gives all of the literals the value.
static kernel_verdict assign(kernel *k, kernel_list literals, bool value) {
  if (!in_range(k, literals)) return KERNEL_BAD_LITERAL;
  if (!trail_fits(k, literals.size)) return KERNEL_NO_ROOM;
  kernel_verdict verdict = KERNEL_NO_CONFLICT;
  for (size_t i = 0; i < literals.size; i++)
    if (falsify(k, value ? kernel_negate(literals.at[i]) : literals.at[i]))
      verdict = KERNEL_ACCEPTED;
  return verdict;
}

static bool went_through(kernel_verdict verdict) {
  return verdict == KERNEL_ACCEPTED || verdict == KERNEL_NO_CONFLICT;
}

// ---- Unit propagation ----

// Counts the literals that are not false, and finds the last of them. Nearly all of the checker's
// time goes here, so the loop has no branch on a value.
static size_t count_open(const bool *is_false, kernel_list literals, uint32_t *last) {
  size_t false_count = 0;
  uint32_t open = 0;
  for (size_t i = 0; i < literals.size; i++) {
    const uint32_t literal = literals.at[i];
    false_count += is_false[literal];
    open = is_false[literal] ? open : literal;
  }
  *last = open;
  return literals.size - false_count;
}

static kernel_verdict follow_hints(kernel *k, kernel_list hints) {
  if (!trail_fits(k, hints.size)) return KERNEL_NO_ROOM;
  if (k->refuted && !hints.size) return KERNEL_ACCEPTED;
  for (size_t i = 0; i < hints.size; i++) {
    const uint32_t hint = hints.at[i];
    if (!is_in_state(k, hint, KERNEL_ACTIVE)) return blame(k, KERNEL_BAD_REFERENCE, hint);
    uint32_t unit = 0;
    const size_t open = count_open(k->is_false, literals_of(k, hint), &unit);
    if (!open) return KERNEL_ACCEPTED;
    if (open > 1) return blame(k, KERNEL_NOT_UNIT, hint);
    (void)falsify(k, kernel_negate(unit));
  }
  return KERNEL_NO_CONFLICT;
}

static kernel_verdict assign_and_follow(kernel *k, kernel_list literals, bool value,
                                        kernel_list hints) {
  const kernel_verdict verdict = assign(k, literals, value);
  return verdict == KERNEL_NO_CONFLICT ? follow_hints(k, hints) : verdict;
}

// ---- RAT ----

// Makes a clause false but for one literal, follows the hints, and takes all of that back.
static bool resolvent_follows(kernel *k, kernel_list literals, uint32_t except, kernel_list hints) {
  if (!trail_fits(k, literals.size)) return false;
  const size_t trail_size = k->trail_size;
  bool follows = false;
  for (size_t i = 0; i < literals.size && !follows; i++)
    follows = literals.at[i] != except && falsify(k, literals.at[i]);
  follows = follows || follow_hints(k, hints) == KERNEL_ACCEPTED;
  undo(k, trail_size);
  return follows;
}

// If a model of the store falsifies the new clause, these resolvents show that it stays a model
// with the pivot made true. Weakened and kept clauses count too, since they still bind. The search
// starts at the variable's birth, so it is short for one that is new.
static kernel_verdict check_resolvents(kernel *k, uint32_t pivot, const kernel_case *cases,
                                       size_t case_count) {
  if (!k->definable[pivot / 2]) return KERNEL_BAD_PIVOT;
  const uint32_t opposite = kernel_negate(pivot);
  size_t next = 0;
  for (size_t clause = k->birth[pivot / 2]; clause < k->word_count;
       clause = clause_after(k, clause)) {
    if (!kernel_stored(k->words[clause]) || !contains(literals_of(k, clause), opposite)) continue;
    while (next < case_count && cases[next].clause < clause) next++;
    kernel_list hints = {NULL, 0};
    if (next < case_count && cases[next].clause == clause) hints = cases[next].hints;
    if (!resolvent_follows(k, literals_of(k, clause), opposite, hints))
      return blame(k, KERNEL_BAD_RESOLVENT, clause);
  }
  return KERNEL_ACCEPTED;
}

// ---- The store ----

static kernel_verdict store_trail(kernel *k, bool keep) {
  const size_t size = k->trail_size;
  if (size > KERNEL_MAX_SIZE || KERNEL_PREFIX + size > k->word_capacity - k->word_count)
    return KERNEL_NO_ROOM;
  uint32_t *words = k->words + k->word_count;
  words[0] = KERNEL_HEAD + 8 * (uint32_t)size + (keep ? 4 : 0) + KERNEL_ACTIVE;
  for (size_t i = 1; i < KERNEL_PREFIX; i++) words[i] = 0;
  for (size_t i = 0; i < size; i++) words[KERNEL_PREFIX + i] = k->trail[i];
  k->word_count += KERNEL_PREFIX + size;
  if (!size) k->refuted = true;
  return KERNEL_ACCEPTED;
}

// The trail drops repeated literals. A tautology asks nothing of a model, so it is never kept.
static kernel_verdict store(kernel *k, kernel_list clause, bool keep) {
  kernel_verdict verdict = assign(k, clause, false);
  if (went_through(verdict)) verdict = store_trail(k, keep && verdict == KERNEL_NO_CONFLICT);
  undo(k, 0);
  return verdict;
}

kernel_verdict kernel_add_variable(kernel *k, bool definable) {
  const size_t variable = k->variable_count;
  if (variable >= k->variable_capacity || variable >= KERNEL_MAX_VARIABLES) return KERNEL_NO_ROOM;
  k->is_false[2 * variable] = false;
  k->is_false[2 * variable + 1] = false;
  k->definable[variable] = definable;
  k->birth[variable] = (uint32_t)k->word_count;
  k->variable_count++;
  return KERNEL_ACCEPTED;
}

kernel_verdict kernel_add_input(kernel *k, kernel_list clause, bool keep) {
  if (!in_range(k, clause)) return KERNEL_BAD_LITERAL;
  if ((keep || k->defined) && any_definable(k, clause)) return KERNEL_BAD_LITERAL;
  return store(k, clause, keep);
}

kernel_verdict kernel_add_rup(kernel *k, kernel_list clause, kernel_list hints) {
  const kernel_verdict verdict = assign_and_follow(k, clause, false, hints);
  undo(k, 0);
  return verdict == KERNEL_ACCEPTED ? store(k, clause, false) : verdict;
}

kernel_verdict kernel_add_rat(kernel *k, kernel_list clause, kernel_list hints,
                              const kernel_case *cases, size_t case_count) {
  kernel_verdict verdict = assign_and_follow(k, clause, false, hints);
  const bool defines = verdict == KERNEL_NO_CONFLICT && clause.size;
  if (defines) verdict = check_resolvents(k, clause.at[0], cases, case_count);
  undo(k, 0);
  if (verdict == KERNEL_ACCEPTED) verdict = store(k, clause, false);
  if (verdict == KERNEL_ACCEPTED && defines) k->defined = true;
  return verdict;
}

kernel_verdict kernel_change_state(kernel *k, uint32_t clause, kernel_state from, kernel_state to) {
  if (from == KERNEL_DELETED || (uint32_t)to > KERNEL_ACTIVE || !is_in_state(k, clause, from))
    return blame(k, KERNEL_BAD_REFERENCE, clause);
  k->words[clause] = k->words[clause] - (uint32_t)from + (uint32_t)to;
  return KERNEL_ACCEPTED;
}

kernel_verdict kernel_set_label(kernel *k, uint32_t clause, size_t index, uint32_t label) {
  if (!is_clause(k, clause)) return blame(k, KERNEL_BAD_REFERENCE, clause);
  if (index >= KERNEL_LABELS || label >= KERNEL_HEAD) return KERNEL_NO_ROOM;
  k->words[clause + 1 + index] = label;
  return KERNEL_ACCEPTED;
}

// Births rise with the variables, so one pass moves them along with the clauses.
void kernel_compact(kernel *k) {
  size_t to = 0;
  size_t variable = 0;
  for (size_t from = 0; from < k->word_count;) {
    while (variable < k->variable_count && k->birth[variable] <= from)
      k->birth[variable++] = (uint32_t)to;
    const size_t end = clause_after(k, from);
    if (!kernel_stored(k->words[from])) from = end;
    while (from < end) k->words[to++] = k->words[from++];
  }
  while (variable < k->variable_count) k->birth[variable++] = (uint32_t)to;
  k->word_count = to;
}

// ---- Answers ----

static bool is_true(const kernel *k, uint32_t literal) {
  return k->is_false[kernel_negate(literal)];
}

static kernel_verdict require_true(kernel *k, kernel_list literals, kernel_verdict otherwise) {
  if (!in_range(k, literals)) return KERNEL_BAD_LITERAL;
  for (size_t i = 0; i < literals.size; i++)
    if (!is_true(k, literals.at[i])) return blame(k, otherwise, literals.at[i]);
  return KERNEL_ACCEPTED;
}

kernel_verdict kernel_check_core(kernel *k, kernel_list assumptions, kernel_list core,
                                 kernel_list hints) {
  kernel_verdict verdict = assign(k, assumptions, true);
  if (went_through(verdict)) verdict = require_true(k, core, KERNEL_NOT_ASSUMED);
  undo(k, 0);
  if (verdict != KERNEL_ACCEPTED) return verdict;
  if (any_definable(k, core)) return KERNEL_BAD_LITERAL;
  verdict = assign_and_follow(k, core, true, hints);
  undo(k, 0);
  return verdict;
}

kernel_verdict kernel_check_implied(kernel *k, kernel_list assumptions, kernel_list literals,
                                    kernel_list hints) {
  if (!in_range(k, assumptions) || any_definable(k, assumptions)) return KERNEL_BAD_LITERAL;
  if (!in_range(k, literals) || any_definable(k, literals)) return KERNEL_BAD_LITERAL;
  kernel_verdict verdict = assign_and_follow(k, assumptions, true, hints);
  if (verdict == KERNEL_NO_CONFLICT) verdict = require_true(k, literals, KERNEL_NOT_IMPLIED);
  undo(k, 0);
  return verdict;
}

static bool any_true(const kernel *k, kernel_list literals) {
  for (size_t i = 0; i < literals.size; i++)
    if (is_true(k, literals.at[i])) return true;
  return false;
}

static kernel_verdict require_kept_clauses(kernel *k) {
  for (size_t clause = 0; clause < k->word_count; clause = clause_after(k, clause))
    if (kernel_kept(k->words[clause]) && !any_true(k, literals_of(k, clause)))
      return blame(k, KERNEL_FALSE_CLAUSE, clause);
  return KERNEL_ACCEPTED;
}

kernel_verdict kernel_check_model(kernel *k, kernel_list assumptions, kernel_list model) {
  kernel_verdict verdict = assign(k, model, true);
  if (verdict == KERNEL_ACCEPTED) verdict = KERNEL_INCONSISTENT;
  if (verdict == KERNEL_NO_CONFLICT) verdict = require_true(k, assumptions, KERNEL_FALSE_LITERAL);
  if (verdict == KERNEL_ACCEPTED) verdict = require_kept_clauses(k);
  undo(k, 0);
  return verdict;
}
