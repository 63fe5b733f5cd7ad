#include "stop.h"
#include <stdatomic.h>
#include <sys/time.h>

volatile sig_atomic_t stop_requested;
static _Atomic(pawl_solver *) running;

static void request_stop(int signal_number) {
  (void)signal_number;
  stop_requested = 1;
  pawl_solver *solver = running;
  if (solver) pawl_interrupt(solver);
}

void stop_arm(pawl_solver *solver, double time_limit) {
  static const int signals[] = {SIGINT, SIGTERM, SIGALRM, SIGXCPU};
  running = solver;
  // A signal must not break off a write of the answer or the proof.
  struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART};
  sigemptyset(&action.sa_mask);
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
    sigaction(signals[i], &action, NULL);
  if (time_limit <= 0) return;
  const int64_t microseconds = (int64_t)(time_limit * 1e6) + 1;
  const struct itimerval timer = {
      .it_value = {(time_t)(microseconds / 1000000), (suseconds_t)(microseconds % 1000000)}};
  setitimer(ITIMER_REAL, &timer, NULL);
}

void stop_disarm(void) { running = NULL; }
