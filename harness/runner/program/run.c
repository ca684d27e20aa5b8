/* A run of a whole program: its standard input is a file, and its standard output is kept apart, as its result. */
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "runner.h"

/* Of a run that did not end as programs do. */
enum { kMostKeptAfterFailure = 64 * 1024 };

int run_output[2] = {-1, -1};

static int run_input = -1;
/* Has room for a message after the most that may be printed. */
static char* printed;
static size_t printed_size;

void prepare_for_runs(void) {
  const size_t size = RUNNER_MOST_RUN_OUTPUT_BYTES + RUNNER_OUTPUT_KEPT;
  /* Shared memory does not count towards the limit on data, and no case's process has this at all. */
  printed = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (printed == MAP_FAILED || madvise(printed, size, MADV_DONTFORK) != 0) report_broken("reserve memory");
}

void begin_run(void) {
  printed_size = 0;
  run_input = open(RUNNER_INPUT_FILE, O_RDONLY);
  if (run_input < 0) report_broken("open a run's input");
  if (pipe(run_output) != 0 || fcntl(run_output[0], F_SETFL, O_NONBLOCK) != 0) report_broken("make a pipe");
}

static void close_descriptors(void) {
  const int descriptors[] = {run_input, run_output[0], run_output[1]};
  for (size_t i = 0; i < sizeof descriptors / sizeof *descriptors; ++i) syscall(SYS_close, descriptors[i]);
}

void enter_run(void) {
  syscall(SYS_dup3, run_input, STDIN_FILENO, 0);
  syscall(SYS_dup3, run_output[1], STDOUT_FILENO, 0);
  close_descriptors();
}

bool gather_run_output(void) {
  const size_t limit =
      setup.output_bytes < RUNNER_MOST_RUN_OUTPUT_BYTES ? setup.output_bytes : RUNNER_MOST_RUN_OUTPUT_BYTES;
  while (printed_size <= limit) {
    const ssize_t count = read(run_output[0], printed + printed_size, limit + 1 - printed_size);
    if (count <= 0) return true;
    printed_size += (size_t)count;
  }
  return false;
}

void finish_run(struct runner_response response, const char* errors) {
  close_descriptors();
  run_output[0] = -1;
  const bool returned = response.ending == RUNNER_RETURNED;
  const bool is_whole = response.ending == RUNNER_EXITED || (returned && response.code == TICKMARK_VALUE);
  if (!is_whole && printed_size > kMostKeptAfterFailure) printed_size = kMostKeptAfterFailure;
  size_t message_size = returned ? response.payload_size : 0;
  if (message_size > RUNNER_OUTPUT_KEPT) message_size = RUNNER_OUTPUT_KEPT;
  memcpy(printed + printed_size, case_report->bytes, message_size);
  response.steps_size = (uint32_t)printed_size;
  response.payload_size = (uint32_t)(printed_size + message_size);
  respond(response, printed, errors);
}
