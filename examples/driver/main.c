// The command-line solver: it feeds a file to the library and prints the answers. docs/driver.md
// is its manual. A function that gives false has said why on standard error.
#include "common/input.h"
#include "common/system.h"
#include "cube_tree.h"
#include "cubes.h"
#include "driver/answer.h"
#include "driver/arguments.h"
#include "driver/proof_path.h"
#include "driver/report.h"
#include "driver/simplified.h"
#include "driver/stop.h"
#include "driver/tasks.h"
#include "pawl.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  pawl_solver *solver;
  arguments arguments;
  input_file *input;
  pawl_reader *reader;
  FILE *interactions;
  problem problem;
  cube_tree cubes;
  pawl_status answer; // The latest, or PAWL_OK before the first.
} driver;

// ---- Files ----

// A projection changes no other task's answer, and --project takes the place of the file's own.
static unsigned reader_flags(const arguments *a) {
  unsigned flags = a->maxsat ? PAWL_READ_WCNF : PAWL_READ_DETECT_WCNF;
  flags |= PAWL_READ_CONSTRAINTS;
  if (a->strict) flags |= PAWL_READ_STRICT;
  if (takes_projection(a) && !a->project) flags |= PAWL_READ_PROJECTION;
  return flags;
}

static bool open_input(driver *d) {
  d->input = input_open(d->arguments.input);
  if (!d->input) return complain("cannot open %s: %s", d->arguments.input, strerror(errno));
  input_stop_on(d->input, &stop_requested);
  d->reader = pawl_reader_new(input_stream(d->input), reader_flags(&d->arguments), NULL);
  return d->reader || complain("out of memory");
}

static void close_input(driver *d) {
  pawl_reader_delete(d->reader);
  input_close(d->input);
  d->reader = NULL;
  d->input = NULL;
}

static bool spares_input(const driver *d, const char *path) {
  return !path || !input_is_at(d->input, path) ||
         complain("%s is the input, and will not be overwritten", path);
}

static bool open_outputs(driver *d) {
  const arguments *a = &d->arguments;
  if (!spares_input(d, a->proof) || !spares_input(d, a->interactions)) return false;
  if (a->proof && holds_formula(a->proof))
    return complain("%s holds a formula, and will not be overwritten by a proof", a->proof);
  if (a->proof && !succeeded(d->solver, pawl_proof_to_file(d->solver, a->proof_format, a->proof)))
    return false;
  if (!a->interactions) return true;
  d->interactions = system_create(a->interactions);
  if (!d->interactions) return complain("cannot write %s: %s", a->interactions, strerror(errno));
  write_interaction_header(d->interactions);
  return true;
}

static bool refuse_input(const driver *d) {
  const char *failure = input_failure(d->input);
  if (failure) return complain("%s: %s", input_stream(d->input)->name, failure);
  (void)fprintf(stderr, "%s\n", pawl_reader_message(d->reader));
  return false;
}

// ---- Solving ----

static bool print_answer(driver *d, pawl_status answer, bool assumed) {
  d->answer = answer;
  write_status(stdout, answer);
  if (answer == PAWL_SAT && !d->arguments.no_model)
    print_model(d->solver, &d->problem.variables, d->problem.declared_variables);
  if (answer == PAWL_UNSAT && assumed && !d->arguments.quiet) print_core(d->solver);
  return succeeded(d->solver, pawl_error(d->solver)) && flushed(stdout, "the answer");
}

static bool solve(driver *d, const int32_t *assumptions, size_t count) {
  const pawl_status answer = pawl_solve(d->solver, assumptions, count);
  if (!succeeded(d->solver, answer)) return false;
  if (d->interactions) {
    write_interaction_query(d->interactions, assumptions, count);
    write_interaction_answer(d->interactions, d->solver, answer, &d->problem.variables);
    if (!flushed(d->interactions, d->arguments.interactions)) return false;
  }
  return print_answer(d, answer, count > 0);
}

static bool extend(driver *d) {
  pawl_status answer = PAWL_UNKNOWN;
  return extend_solution(d->solver, &d->arguments, &d->problem, &answer) &&
         print_answer(d, answer, false);
}

static bool answer_query(driver *d, const pawl_item *query) {
  return solve(d, query->literals, query->count) &&
         cube_tree_add_query(&d->cubes, query->literals, query->count, d->answer);
}

// The exit status is the last query's, unless the queries are cubes that split the formula.
static void sum_up_cubes(driver *d) {
  const pawl_status whole = cube_tree_answer(&d->cubes);
  if (whole == PAWL_OK || whole == d->answer) return;
  d->answer = whole;
  printf("c the queries are cubes that split the formula, which is %s\n",
         whole == PAWL_SAT ? "satisfiable" : "still undecided");
}

static bool add_constraint(driver *d, const pawl_item *item) {
  const arguments *a = &d->arguments;
  if (a->proof || a->interactions)
    return complain("no proof format can express the file's XOR or cardinality lines; encode them "
                    "as clauses, or use --certify");
  if (a->cubes) return complain("--cubes needs a file with no XOR or cardinality lines");
  cube_tree_add_clauses(&d->cubes);
  if (item->kind == PAWL_ITEM_XOR)
    return succeeded(d->solver, pawl_add_xor(d->solver, item->literals, item->count, 1));
  return succeeded(d->solver,
                   pawl_add_at_most(d->solver, item->literals, item->count, item->bound));
}

static bool take_item(driver *d, const pawl_item *item) {
  d->problem.declared_variables = item->declared_variables;
  d->problem.format = item->format;
  if (!task_fits(&d->arguments, item->format)) return false;
  if (item->kind == PAWL_ITEM_WARNING) complain("warning: %s", pawl_reader_message(d->reader));
  if (!variables_add(&d->problem.variables, item->literals, item->count))
    return complain("out of memory");
  if (item->kind == PAWL_ITEM_QUERY) return answer_query(d, item);
  if (item->kind == PAWL_ITEM_SOFT) return add_soft_clauses(&d->problem, item);
  if (item->kind == PAWL_ITEM_PROJECTION) {
    d->problem.projected = true;
    return append_literals(&d->problem.projection, item);
  }
  if (item->kind == PAWL_ITEM_XOR || item->kind == PAWL_ITEM_AT_MOST)
    return add_constraint(d, item);
  if (item->kind != PAWL_ITEM_CLAUSES) return true;
  cube_tree_add_clauses(&d->cubes);
  if (d->interactions) write_lines(d->interactions, "i", item->literals, item->count);
  if (d->arguments.cubes && !append_literals(&d->problem.clauses, item)) return false;
  return succeeded(d->solver, pawl_add_clauses(d->solver, item->literals, item->count));
}

// Answers each query of the file, or the formula itself if there is none.
static bool solve_file(driver *d) {
  const pawl_item *item = NULL;
  do {
    const pawl_status status = pawl_reader_next(d->reader, &item);
    const bool complete = status == PAWL_OK && item->kind == PAWL_ITEM_END;
    if (stop_requested && !complete && (d->arguments.cubes || d->arguments.simplify_only))
      return complain("stopped before the end of the file");
    if (stop_requested && !complete) return print_answer(d, PAWL_UNKNOWN, false);
    if (status != PAWL_OK) return refuse_input(d);
    if (!take_item(d, item)) return false;
    if (stop_requested && d->answer == PAWL_UNKNOWN) return true;
  } while (item->kind != PAWL_ITEM_END);
  close_input(d);
  if (d->arguments.cubes) return print_cubes(d->solver, &d->problem, (size_t)d->arguments.cubes);
  if (d->arguments.simplify_only) return print_simplified(d->solver, &d->arguments, &d->problem);
  if (d->arguments.solution) return extend(d);
  if (has_task(&d->arguments, d->problem.format))
    return run_task(d->solver, &d->arguments, &d->problem, &d->answer);
  sum_up_cubes(d);
  return d->answer != PAWL_OK || solve(d, NULL, 0);
}

static bool solve_and_report(driver *d) {
  reporter progress;
  // To open a pipe for a proof may wait for good, so until then a signal must end the process.
  if (!open_input(d) || !open_outputs(d)) return false;
  if (!stop_arm(d->solver, d->arguments.time_limit)) return false;
  if (!d->arguments.quiet) report_start(&progress, d->solver);
  if (!solve_file(d)) return false;
  if (!d->arguments.quiet) report_statistics(&progress);
  return !d->interactions || flushed(d->interactions, d->arguments.interactions);
}

static bool run(driver *d, char **words) {
  if (!d->solver) return complain("out of memory");
  if (!parse_arguments(&d->arguments, d->solver, words)) return false;
  if (d->arguments.help) print_help();
  else if (d->arguments.version) puts(pawl_version());
  else if (!solve_and_report(d)) return false;
  return flushed(stdout, "the output");
}

static void release(driver *d) {
  stop_disarm();
  close_input(d);
  if (d->interactions) (void)fclose(d->interactions);
  release_problem(&d->problem);
  cube_tree_release(&d->cubes);
  pawl_delete(d->solver);
}

int main(int argc, char **argv) {
  argv = system_start(&argc, argv);
  driver d = {.solver = pawl_new()};
  const bool ok = run(&d, argv + (argc > 0));
  release(&d);
  if (!ok) return EXIT_FAILURE;
  return d.answer == PAWL_UNKNOWN ? EXIT_SUCCESS : (int)d.answer;
}
