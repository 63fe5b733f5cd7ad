// Solves a DIMACS file for a while, and reports the longest wait for a poll of the terminate
// callback. The call of pawl_solve and its return count as polls.
#include "client.h"
#include "pawl/read.h"
#include <string.h>

typedef struct {
  double last, longest, longest_end;
} gaps;

typedef struct {
  gaps wall, cpu; // The second leaves out the time that other processes take.
  double deadline;
  long polls, probing_rounds, elimination_rounds;
} stopwatch;

static void note_time(gaps *g, double now) {
  if (now - g->last > g->longest) {
    g->longest = now - g->last;
    g->longest_end = now;
  }
  g->last = now;
}

static int on_poll(void *data) {
  stopwatch *w = data;
  note_time(&w->wall, seconds_on(CLOCK_MONOTONIC));
  note_time(&w->cpu, cpu_seconds());
  w->polls++;
  return w->cpu.last >= w->deadline;
}

static void on_progress(void *data, const char *event) {
  stopwatch *w = data;
  w->probing_rounds += strcmp(event, "probe") == 0;
  w->elimination_rounds += strcmp(event, "eliminate") == 0;
}

static ptrdiff_t read_bytes(void *file, void *buffer, size_t capacity) {
  const size_t count = fread(buffer, 1, capacity, file);
  return ferror(file) ? -1 : (ptrdiff_t)count;
}

static void load(pawl_solver *solver, const char *path) {
  FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
  if (!file) die("the file cannot be opened");
  const pawl_input input = {sizeof input, file, read_bytes, path};
  pawl_reader *reader = pawl_reader_new(&input, PAWL_READ_STRICT, NULL);
  if (!reader) die("out of memory");
  for (const pawl_item *item = NULL; !item || item->kind != PAWL_ITEM_END;) {
    if (pawl_reader_next(reader, &item)) die(pawl_reader_message(reader));
    if (item->kind == PAWL_ITEM_CLAUSES && pawl_add_clauses(solver, item->literals, item->count))
      die(pawl_message(solver));
  }
  pawl_reader_delete(reader);
  (void)fclose(file);
}

static void print_gap(const char *clock, const gaps *g, double start) {
  printf("longest gap, %s: %.1f ms, ending %.2f s into the solve\n", clock, 1e3 * g->longest,
         g->longest_end - start);
}

int main(int argc, char **argv) {
  const int32_t seconds = argc > 2 ? parse_count(argv[2]) : 60;
  if (argc < 2 || argc > 3 || !seconds) die("usage: bench-polls FILE|- [CPU SECONDS]");
  pawl_solver *solver = pawl_new();
  if (!solver) die("out of memory");
  load(solver, argv[1]);

  const double wall_start = seconds_on(CLOCK_MONOTONIC), cpu_start = cpu_seconds();
  stopwatch w = {.wall.last = wall_start, .cpu.last = cpu_start, .deadline = cpu_start + seconds};
  const pawl_callbacks callbacks = {
      .size = sizeof callbacks, .data = &w, .terminate = on_poll, .progress = on_progress};
  if (pawl_set_callbacks(solver, &callbacks) || pawl_solve(solver, NULL, 0) < 0)
    die(pawl_message(solver));
  on_poll(&w);

  printf("%ld polls in %.1f CPU seconds, with %ld rounds of probing and %ld of elimination\n",
         w.polls, w.cpu.last - cpu_start, w.probing_rounds, w.elimination_rounds);
  print_gap("CPU time", &w.cpu, cpu_start);
  print_gap("wall clock", &w.wall, wall_start);
  if (!w.probing_rounds || !w.elimination_rounds)
    puts("The solve ended before both kinds of inprocessing had run.");
  pawl_delete(solver);
  return EXIT_SUCCESS;
}
