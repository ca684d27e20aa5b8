/* The fork server: a confined process that forks one runner after another, so that they share the cost of starting.
 * It runs none of the student's code and reads no case. docs/fork-server.md says why its runners are isolated. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runner.h"

void prepare_fork_server(void) {
  if (prctl(PR_SET_CHILD_SUBREAPER, 1) != 0) report_broken("adopt a runner's processes");
}

void end_runner(void) {
  case_report->ending = RUNNER_RENEWED;
  _exit(0);
}

/* Whatever the last runner shared with us. */
static void clear_for_runner(void) {
  if (madvise(case_report, sizeof *case_report, MADV_REMOVE) != 0 || !clear_twins_memory()) _exit(1);
  for (int descriptor = 0; descriptor <= RUNNER_CHANNEL_FD; ++descriptor) fcntl(descriptor, F_SETFL, 0);
}

/* The password comes first only if the last runner left nothing unread. */
static void exchange_password(void) {
  respond((struct runner_response){.ending = RUNNER_RENEWED, .payload_size = sizeof setup.password}, setup.password,
          NULL);
  /* A byte at a time, so that no register or buffer keeps it for the next runner to find. */
  for (const volatile uint8_t* wanted = setup.password; wanted < setup.password + sizeof setup.password; ++wanted) {
    uint8_t byte = 0;
    receive(&byte, 1);
    if (byte != *wanted) _exit(1);
  }
}

void fork_runners(void) {
  /* What was refused while the language's runtime started belongs to every runner's loading. */
  const uint16_t refused = case_report->refused;
  const uint16_t misbehaviour = case_report->misbehaviour;
  signal(SIGCHLD, SIG_DFL);
  for (;;) {
    const pid_t runner = (pid_t)syscall(SYS_clone, (long)SIGCHLD, 0L, 0L, 0L, (long)RUNNER_FORK_MARK);
    if (runner < 0) report_broken("fork a runner");
    if (runner == 0) break;
    int status = 0;
    while (waitpid(runner, &status, 0) < 0 && errno == EINTR) continue;
    if (status != 0 || case_report->ending != RUNNER_RENEWED) _exit(1);
    while (wait(NULL) > 0 || errno == EINTR) continue;
    clear_for_runner();
    exchange_password();
    case_report->refused = refused;
    case_report->misbehaviour = misbehaviour;
  }
  explicit_bzero(setup.password, sizeof setup.password);
  errno = 0;
}
