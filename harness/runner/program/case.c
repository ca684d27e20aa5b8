/* One case: the fork, what its process does, and the wait for it.
 *
 * A new process pays a page fault for each part of libc that it reaches, and a copy for each page that it writes. So
 * until the plugin is called it uses libc's syscall() alone, and writes only to its stack and its report. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "runner.h"

/* All cases print into one pipe, which is empty between them. */
static int output[2];
/* Readable once a case's process has ended. */
static int endings;
static int* error_number;
static sigset_t child_signals;

void block_child_signals(void) {
  sigemptyset(&child_signals);
  sigaddset(&child_signals, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_signals, NULL);
}

void prepare_for_cases(void) {
  error_number = &errno;
  endings = signalfd(-1, &child_signals, SFD_NONBLOCK);
  if (endings < 0) report_broken("watch for signals");
  if (pipe(output) != 0 || fcntl(output[0], F_SETFL, O_NONBLOCK) != 0) report_broken("make a pipe");
}

bool is_open(int descriptor) { return fcntl(descriptor, F_GETFD) >= 0; }

bool can_watch_cases(void) { return is_open(endings) && is_open(output[0]) && is_open(output[1]); }

static void start_cpu_timer(void) {
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGXCPU};
  const struct itimerspec limit = {.it_value = {(time_t)(setup.cpu_ms / 1000), (long)(setup.cpu_ms % 1000) * 1000000}};
  int timer = 0;
  /* If this fails, or the case stops it, the harness's watch still ends the case. */
  if (syscall(SYS_timer_create, CLOCK_PROCESS_CPUTIME_ID, &event, &timer) == 0)
    syscall(SYS_timer_settime, timer, 0, &limit, NULL);
}

void leave_runner(void) {
  syscall(SYS_dup3, output[1], STDOUT_FILENO, 0);
  syscall(SYS_dup3, output[1], STDERR_FILENO, 0);
  const int runners_own[] = {RUNNER_CHANNEL_FD, endings, output[0], output[1]};
  for (size_t i = 0; i < sizeof runners_own / sizeof *runners_own; ++i) syscall(SYS_close, runners_own[i]);
  close_twins_descriptors();
  syscall(SYS_prctl, PR_SET_PDEATHSIG, SIGKILL);
}

static _Noreturn void call_on_this_stack(uint32_t function, uint32_t size, uint32_t flags) {
  if (plugin_table.after_fork != NULL) plugin_table.after_fork();
  if (*error_number != 0) *error_number = 0;
  const int32_t status = (flags & RUNNER_HAS_STEPS) != 0
                             ? run_steps(&plugin_table, case_arguments, size)
                             : function_at(&plugin_table, function)->call(case_arguments, size, &reply);
  if (plugin_table.after_case != NULL && (status == TICKMARK_VALUE || status == TICKMARK_FLOAT_VALUE))
    plugin_table.after_case();
  end_with(RUNNER_RETURNED, status);
}

#if defined(__x86_64__)
/* They hold what the runner last copied, such as an earlier case's CPU time, and libc saves them on the stack. */
static void clear_vector_registers(void) {
  enum { kVectorStates = 0xE6 };
  static const _Alignas(64) char empty_state[4096];
  if (!__builtin_cpu_supports("avx")) return;
  const unsigned rounding = __builtin_ia32_stmxcsr();
  __asm__ volatile("xrstor %0"
                   :
                   : "m"(empty_state), "a"(kVectorStates), "d"(0)
                   : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11",
                     "xmm12", "xmm13", "xmm14", "xmm15");
  __builtin_ia32_ldmxcsr(rounding);
}
#endif

void call_plugin(struct runner_request request) {
#if defined(__x86_64__)
  /* Code that reads a variable before setting it must find the same in a fork and in the twin. */
  if (case_stack != NULL) {
    clear_vector_registers();
    __asm__ volatile(
        "mov %%rcx, %%rsp; xor %%ebx, %%ebx; xor %%ebp, %%ebp; xor %%r12d, %%r12d; xor %%r13d, %%r13d;"
        "xor %%r14d, %%r14d; xor %%r15d, %%r15d; xor %%r8d, %%r8d; xor %%r9d, %%r9d; call *%%rax"
        :
        : "a"(call_on_this_stack), "c"(case_stack), "D"(request.function), "S"(request.size),
          "d"(request.flags & ~(uint32_t)RUNNER_IN_TWIN)
        : "memory");
  }
#endif
  call_on_this_stack(request.function, request.size, request.flags);
}

/* Empties the pipe, keeping the start. False if the case has printed more than the limit. */
static bool gather_output(char* kept, uint64_t* size) {
  static char dropped[64 * 1024];
  while (*size <= setup.output_bytes) {
    const ssize_t count = *size < RUNNER_OUTPUT_KEPT ? read(output[0], kept + *size, RUNNER_OUTPUT_KEPT - *size)
                                                     : read(output[0], dropped, sizeof dropped);
    if (count <= 0) return true;
    *size += (uint64_t)count;
  }
  return false;
}

static void describe_ending(int status, const struct rusage* usage, struct runner_response* response) {
  response->cpu_us = (uint64_t)((usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * 1000000 + usage->ru_utime.tv_usec +
                                usage->ru_stime.tv_usec);
  response->peak_resident_bytes = (uint64_t)usage->ru_maxrss * 1024;
  const uint32_t claimed = case_report->ending;
  const uint32_t size = case_report->size;
  const uint32_t steps_size = case_report->steps_size;
  response->payload_size = response->steps_size = steps_size <= sizeof case_report->bytes ? steps_size : 0;
  response->changed_argument = case_report->changed_argument;
  response->changing_step = case_report->changing_step;
  if (claimed != RUNNER_EXITED && claimed <= RUNNER_LAST_CLAIMABLE && size <= sizeof case_report->bytes) {
    response->ending = claimed;
    response->code = case_report->code;
    response->near_limit = case_report->used_half_the_stack || loaded_slowly;
    if (claimed == RUNNER_RETURNED) response->payload_size = size;
  } else {
    response->ending = WIFSIGNALED(status) ? RUNNER_SIGNALLED : RUNNER_EXITED;
    response->code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    if (WIFSIGNALED(status) && (response->code == SIGKILL || response->code == SIGTERM))
      response->ending = RUNNER_KILLED;
  }
}

pid_t await_ending(pid_t child, int questions, char* kept, struct runner_response* response) {
  int status = 0;
  struct rusage usage = {0};
  pid_t ended = 0;
  while (ended == 0) {
    struct pollfd events[] = {{endings, POLLIN, 0},
                              {output[0], POLLIN, 0},
                              {run_output[0], POLLIN, 0},
                              {questions, POLLIN, 0},
                              {RUNNER_CHANNEL_FD, 0, 0}};
    if (poll(events, 5, -1) < 0) continue;
    /* The harness has hung up. */
    if (events[4].revents != 0) _exit(0);
    if (events[3].revents != 0 && !relay_question(questions)) questions = -1;
    if (events[0].revents != 0) {
      struct signalfd_siginfo arrived;
      ended = read(endings, &arrived, sizeof arrived) < 0 ? -1 : wait4(child, &status, WNOHANG, &usage);
      /* It may have printed since the pipe was looked at. */
      poll(events + 1, 2, 0);
    }
    if (events[1].revents != 0 && !gather_output(kept, &response->output_size)) return 0;
    if (events[2].revents != 0 && !gather_run_output()) return 0;
  }
  describe_ending(status, &usage, response);
  return ended;
}

void clear_for_case(void) {
  case_report->ending = RUNNER_EXITED;
  case_report->size = case_report->steps_size = 0;
  case_report->changed_argument = case_report->changing_step = 0;
  /* An earlier case may have changed these flags, which belong to the pipe. */
  fcntl(output[1], F_SETFL, 0);
}

/* False if the case printed more than the limit. */
static bool attempt(struct runner_request request, char* kept, struct runner_response* response) {
  clear_for_case();
  int sockets[2] = {-1, -1};
  const bool may_ask = (request.flags & RUNNER_MAY_ASK) != 0;
  if (may_ask && socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0) report_broken("make a socket for stand-ins");
  /* Not fork(): the filter tells ours by its mark, and so can refuse a student's. */
  const pid_t child = (pid_t)syscall(SYS_clone, (long)SIGCHLD, 0L, 0L, 0L, (long)RUNNER_FORK_MARK);
  if (child < 0) report_broken("fork for a case");
  if (may_ask) syscall(SYS_close, sockets[child == 0 ? 0 : 1]);
  if (may_ask && child == 0) asking_socket = sockets[1];
  if (child == 0) {
    leave_runner();
    if ((request.flags & RUNNER_IS_RUN) != 0) enter_run();
    start_cpu_timer();
    call_plugin(request);
  }
  *response = (struct runner_response){.ending = RUNNER_OUTPUT_LIMIT};
  const bool within_limit = await_ending(child, sockets[0], kept, response) != 0;
  if (may_ask) close(sockets[0]);
  return within_limit;
}

/* A second attempt must fit in the time that the harness allows for one. */
static bool deserves_second_attempt(const struct runner_response* response) {
  if (case_report->refused == 0 || case_report->refused_more_than_opening) return false;
  const bool threw = response->ending == RUNNER_RETURNED &&
                     (response->code == TICKMARK_ERROR || response->code == TICKMARK_NAMED_ERROR);
  return threw && response->steps_size <= RUNNER_OUTPUT_KEPT / 2 && response->cpu_us < setup.cpu_ms * 1000 / 2;
}

void run_case(struct runner_request request) {
  static char kept[RUNNER_OUTPUT_KEPT];
  case_report->refused = case_report->misbehaviour = 0;
  case_report->refused_more_than_opening = false;
  struct runner_response response;
  const bool is_run = (request.flags & RUNNER_IS_RUN) != 0;
  if (is_run) begin_run();
  bool within_limit = attempt(request, kept, &response);
  if (is_run) {
    finish_run(response, kept);
  } else if (!deserves_second_attempt(&response)) {
    respond(response, case_report->bytes, kept);
  } else {
    /* The error is the solution's own, and not the refusal's, if it comes again when the files can be opened. */
    static char message[RUNNER_OUTPUT_KEPT];
    static char ignored[RUNNER_OUTPUT_KEPT];
    if (response.payload_size > sizeof message) response.payload_size = sizeof message;
    memcpy(message, case_report->bytes, response.payload_size);
    struct runner_response again;
    writes_to_nowhere = true;
    within_limit = attempt(request, ignored, &again);
    writes_to_nowhere = false;
    response.fails_anyway = again.ending == response.ending && again.code == response.code &&
                            again.payload_size >= response.payload_size &&
                            memcmp(message, case_report->bytes, response.payload_size) == 0;
    respond(within_limit ? response : (struct runner_response){.ending = RUNNER_OUTPUT_LIMIT}, message, kept);
  }
  if (!within_limit) _exit(0);
}
