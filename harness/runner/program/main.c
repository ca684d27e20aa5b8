/* The runner: loads one plugin, then forks for each case. It never sees an expected value, and allocates nothing
 * between forks, so every case starts from the same memory. It uses libc alone, because a small process forks fast. */
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

#include "runner.h"

/* What the runner and a language's runtime may take beside the student's own memory. */
static const size_t kOverheadBytes = (size_t)16 << 20;
/* Wide enough that no frame steps over it. */
static const size_t kStackGuardBytes = (size_t)256 << 20;
/* Above the stack, so that an overrun of a local array ends there, and not in the arguments or the report. */
static const size_t kTopGuardBytes = (size_t)1 << 20;
/* The runner's own frames lie above the stack that the exam allows. */
static const size_t kOwnStackBytes = (size_t)16 << 10;

struct runner_setup setup;
struct case_report* case_report;
tickmark_plugin_t plugin_table;
uint8_t* case_arguments;
char* case_stack;
bool is_loaded;
bool loaded_slowly;

static void* reserve(size_t size, int protection, int sharing) {
  void* memory = mmap(NULL, size, protection, sharing | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) report_broken("reserve memory");
  return memory;
}

static void install_filter(void) {
  static struct sock_filter instructions[BPF_MAXINSNS];
  if (setup.filter_size == 0) return;
  keep_null_device();
  receive(instructions, setup.filter_size);
  const struct sock_fprog filter = {(unsigned short)(setup.filter_size / sizeof *instructions), instructions};
  if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0) report_broken("install the seccomp filter");
}

/* A case that has to ask the kernel for memory cannot run in the twin. */
static void leave_room_in_heap(void) {
  /* Less than malloc would map apart, or free would give back. */
  void* volatile room = malloc((size_t)120 << 10);
  free(room);
}

static void confine(void) {
  block_child_signals();
  if (setup.runs_programs) {
    prepare_for_runs();
  } else {
    reserve_for_twin();
  }
  if (setup.has_fork_server) prepare_fork_server();
  install_filter();
}

static void load(void) {
  static const char* const path = "./plugin.so";
  if (setup.is_host) start_runtime(path);
  const clock_t servers_time = setup.has_fork_server ? clock() : 0;
  if (setup.has_fork_server) fork_runners();
  prepare_for_cases();
  withhold_twins_memory();
  plugin_table = load_plugin(path);
  is_loaded = true;
  /* If the plugin's initialisers ignored it, no case would be seen to end. */
  signal(SIGCHLD, SIG_DFL);
  /* No case inherits an alarm that they set, and it could end the runner. */
  alarm(0);
  merge_mappings();
  leave_room_in_heap();
  loaded_slowly = (uint64_t)(servers_time + clock()) / (CLOCKS_PER_SEC / 1000) > setup.load_cpu_ms / 2;
}

static _Noreturn void serve(void) {
  confine();
  respond((struct runner_response){.ending = RUNNER_CONFINED}, NULL, NULL);
  load();
  for (;;) {
    struct runner_request request;
    receive(&request, sizeof request);
    receive(case_arguments, request.size);
    if ((request.flags & RUNNER_ENDS) != 0) end_runner();
    if ((request.flags & RUNNER_MAKES_TWIN) != 0) {
      make_twin(case_arguments, request.size);
    } else if ((request.flags & RUNNER_IN_TWIN) != 0) {
      run_in_twin(request);
    } else {
      run_case(request);
    }
  }
}

/* A stack of our own has the size that the exam states, whatever `ulimit -s` says. */
static void serve_on_own_stack(void) {
  const size_t size = setup.stack_bytes + kOwnStackBytes;
  char* guard = reserve(kStackGuardBytes + size + kTopGuardBytes, PROT_NONE, MAP_PRIVATE);
  char* stack = guard + kStackGuardBytes;
  case_stack = stack + setup.stack_bytes / 16 * 16;
  if (mprotect(stack, size, PROT_READ | PROT_WRITE) != 0) report_broken("make the stack");
  const rlim_t data = setup.memory_bytes + setup.stack_bytes + RUNNER_MOST_ARGUMENT_BYTES + kOverheadBytes;
  if (setrlimit(RLIMIT_DATA, &(struct rlimit){data, data}) != 0) report_broken("allow the exam's memory limit");
  catch_fatal_signals(guard, stack);
  static ucontext_t context;
  getcontext(&context);
  context.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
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
  case_report = reserve(sizeof *case_report, PROT_READ | PROT_WRITE, MAP_SHARED);
  case_arguments = reserve(RUNNER_MOST_ARGUMENT_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE);
  if (!setup.sanitized) serve_on_own_stack();
  catch_fatal_signals(NULL, NULL);
  serve();
}
