/* The runner: loads one plugin, then forks for each case. It never sees an expected value, and allocates nothing
 * between forks, so every case starts from the same memory. It uses libc alone, because a small process forks fast. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

#include "runner.h"

/* What the runner and a language's runtime may take beside the student's own memory. */
static const size_t kOverheadBytes = (size_t)16 << 20;
/* Wide enough that no frame steps over it. */
static const size_t kStackGuardBytes = (size_t)256 << 20;

struct runner_setup setup;
struct slate* slate;
bool in_case;

static uint8_t* arguments;
static bool loaded_slowly;

static void* reserve(size_t size, int protection, int sharing) {
  void* memory = mmap(NULL, size, protection, sharing | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) report_broken("reserve memory");
  return memory;
}

static void start_cpu_timer(void) {
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGXCPU};
  const struct itimerspec limit = {.it_value = {(time_t)(setup.cpu_ms / 1000), (long)(setup.cpu_ms % 1000) * 1000000}};
  timer_t timer;
  /* If this fails, or the case stops it, the harness's watch still ends the case. */
  if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) == 0) timer_settime(timer, 0, &limit, NULL);
}

static _Noreturn void be_case(const tickmark_plugin_t* plugin, struct runner_request request, const int output[2]) {
  in_case = true;
  close(RUNNER_CHANNEL_FD);
  dup2(output[1], STDOUT_FILENO);
  dup2(output[1], STDERR_FILENO);
  close(output[0]);
  close(output[1]);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  start_cpu_timer();
  if (plugin->after_fork != NULL) plugin->after_fork();
  errno = 0;
  end_with(RUNNER_RETURNED, function_at(plugin, request.function)->call(arguments, request.size, &reply));
}

/* Reads until the case's process closes the pipe, keeping the start. False if it printed more than the limit. */
static bool gather_output(int pipe, char* kept, uint64_t* size) {
  static char dropped[64 * 1024];
  while (*size <= setup.output_bytes) {
    const bool keeping = *size < RUNNER_OUTPUT_KEPT;
    const ssize_t count =
        keeping ? read(pipe, kept + *size, RUNNER_OUTPUT_KEPT - *size) : read(pipe, dropped, sizeof dropped);
    if (count == 0 || (count < 0 && errno != EINTR)) return true;
    if (count > 0) *size += (uint64_t)count;
  }
  return false;
}

static void await_ending(pid_t child, struct runner_response* response) {
  int status = 0;
  struct rusage usage = {0};
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) continue;
  response->cpu_us = (uint64_t)((usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000000 + usage.ru_utime.tv_usec +
                                usage.ru_stime.tv_usec);
  response->peak_resident_bytes = (uint64_t)usage.ru_maxrss * 1024;
  const uint32_t claimed = slate->ending;
  const uint32_t size = slate->size;
  if (claimed != RUNNER_EXITED && claimed <= RUNNER_LAST_CLAIMABLE && size <= sizeof slate->bytes) {
    response->ending = claimed;
    response->code = slate->code;
    response->near_limit = slate->used_half_the_stack || loaded_slowly;
    response->payload_size = claimed == RUNNER_RETURNED ? size : 0;
  } else {
    response->ending = WIFSIGNALED(status) ? RUNNER_SIGNALLED : RUNNER_EXITED;
    response->code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    if (WIFSIGNALED(status) && (response->code == SIGKILL || response->code == SIGTERM))
      response->ending = RUNNER_KILLED;
  }
}

static void run_case(const tickmark_plugin_t* plugin, struct runner_request request) {
  slate->ending = RUNNER_EXITED;
  slate->size = 0;
  int output[2];
  if (pipe(output) != 0) report_broken("make a pipe");
  /* Not fork(): the filter tells ours by its mark, and so can name a student's as a forbidden action. */
  const pid_t child = (pid_t)syscall(SYS_clone, (long)SIGCHLD, 0L, 0L, 0L, (long)RUNNER_FORK_MARK);
  if (child < 0) report_broken("fork for a case");
  if (child == 0) be_case(plugin, request, output);
  close(output[1]);

  static char kept[RUNNER_OUTPUT_KEPT];
  struct runner_response response = {.ending = RUNNER_OUTPUT_LIMIT};
  const bool within_limit = gather_output(output[0], kept, &response.output_size);
  if (within_limit) await_ending(child, &response);
  respond(response, slate->bytes, kept);
  if (!within_limit) _exit(0);
  close(output[0]);
}

static void install_filter(void) {
  static struct sock_filter instructions[BPF_MAXINSNS];
  if (setup.filter_size == 0) return;
  receive(instructions, setup.filter_size);
  const struct sock_fprog filter = {(unsigned short)(setup.filter_size / sizeof *instructions), instructions};
  if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0) report_broken("install the seccomp filter");
}

static _Noreturn void serve(void) {
  install_filter();
  respond((struct runner_response){.ending = RUNNER_CONFINED}, NULL, NULL);
  const tickmark_plugin_t plugin = load_plugin("./plugin.so");
  loaded_slowly = (uint64_t)clock() / (CLOCKS_PER_SEC / 1000) > setup.load_cpu_ms / 2;
  for (;;) {
    struct runner_request request;
    receive(&request, sizeof request);
    receive(arguments, request.size);
    run_case(&plugin, request);
  }
}

/* A stack of our own has the size that the exam states, whatever `ulimit -s` says. */
static void serve_on_own_stack(void) {
  char* guard = reserve(kStackGuardBytes + setup.stack_bytes, PROT_NONE, MAP_PRIVATE);
  char* stack = guard + kStackGuardBytes;
  if (mprotect(stack, setup.stack_bytes, PROT_READ | PROT_WRITE) != 0) report_broken("make the stack");
  const rlim_t data = setup.memory_bytes + setup.stack_bytes + RUNNER_MOST_ARGUMENT_BYTES + kOverheadBytes;
  if (setrlimit(RLIMIT_DATA, &(struct rlimit){data, data}) != 0) report_broken("allow the exam's memory limit");
  catch_fatal_signals(guard, stack);
  static ucontext_t context;
  getcontext(&context);
  context.uc_stack = (stack_t){.ss_sp = stack, .ss_size = setup.stack_bytes};
  makecontext(&context, serve, 0);
  setcontext(&context);
  report_broken("switch stacks");
}

int main(void) {
  receive(&setup, sizeof setup);
  /* Each case would otherwise copy whole huge pages. */
  prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
  static char stdout_buffer[BUFSIZ];
  setvbuf(stdout, stdout_buffer, _IOFBF, sizeof stdout_buffer);
  slate = reserve(sizeof *slate, PROT_READ | PROT_WRITE, MAP_SHARED);
  arguments = reserve(RUNNER_MOST_ARGUMENT_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE);
  if (!setup.sanitized) serve_on_own_stack();
  catch_fatal_signals(NULL, NULL);
  serve();
}
