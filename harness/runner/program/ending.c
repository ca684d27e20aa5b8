/* Every way in which a plugin's code can stop, turned into an ending. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "runner.h"

enum { kStackProbeBytes = 64 * 1024 };

static const char* stack_guard_start;
static const char* stack_guard_end;
static FILE* standard_output;
static volatile sig_atomic_t has_ended;

/* A page of the stack is resident only once it has been touched. */
static bool has_used_half_the_stack(void) {
  unsigned char pages[kStackProbeBytes / 4096] = {0};
  char* halfway = (char*)stack_guard_end + setup.stack_bytes / 2 / kStackProbeBytes * kStackProbeBytes;
  if (stack_guard_end == NULL || syscall(SYS_mincore, halfway, kStackProbeBytes, pages) != 0) return false;
  for (size_t i = 0; i < sizeof pages; ++i) {
    if (pages[i] != 0) return true;
  }
  return false;
}

/* Asks without calling libc, for the reason that case.c gives. A stream of wide characters has another buffer. */
static bool may_hold_output(const FILE* stream) {
  return stream->_mode > 0 || stream->_IO_write_ptr != stream->_IO_write_base;
}

void end_with(enum runner_ending ending, int code) {
  case_report->code = code;
  case_report->ending = ending;
  case_report->used_half_the_stack = has_used_half_the_stack();
  if (!is_loaded || may_hold_output(standard_output)) {
    /* Flushing a corrupt stream can fault, and the first ending must stand. */
    has_ended = true;
    const struct runner_response response = {.ending = ending, .code = code, .payload_size = case_report->size};
    if (!is_loaded) respond(response, case_report->bytes, NULL);
    fflush_unlocked(standard_output);
  }
  for (;;) syscall(SYS_exit_group, 0);
}

void append_to_report(const void* bytes, size_t size) {
  const size_t used = case_report->size;
  if (used > sizeof case_report->bytes || size > sizeof case_report->bytes - used) end_with(RUNNER_RESULT_TOO_LARGE, 0);
  if (size > 0) memcpy(case_report->bytes + used, bytes, size);
  case_report->size = (uint32_t)(used + size);
}

static void reply_write(tickmark_reply_t* self, const void* bytes, size_t size) {
  (void)self;
  append_to_report(bytes, size);
}

static _Noreturn void reply_fail(tickmark_reply_t* self, int32_t status, const char* message) {
  (void)self;
  case_report->size = case_report->steps_size;
  if (message != NULL) append_to_report(message, strnlen(message, RUNNER_OUTPUT_KEPT));
  end_with(RUNNER_RETURNED, status);
}

tickmark_reply_t reply = {
    reply_write, reply_fail, reply_keep_object, reply_find_object, reply_ask, reply_changed_argument, 0};

void end_by_signal(int signal) {
  case_report->size = case_report->steps_size;
  end_with(RUNNER_SIGNALLED, signal);
}

void on_fatal_signal(int signal, siginfo_t* info, void* context) {
  (void)context;
  if (has_ended) _exit(0);
  case_report->size = case_report->steps_size;
  if (signal == SIGXCPU) end_with(RUNNER_RETURNED, TICKMARK_OUT_OF_TIME);
  const char* address = info->si_addr;
  if (signal == SIGSEGV && address >= stack_guard_start && address < stack_guard_end) {
    end_with(RUNNER_RETURNED, TICKMARK_OUT_OF_STACK);
  }
  /* C that does not check malloc's result. */
  if (signal == SIGSEGV && errno == ENOMEM) end_with(RUNNER_RETURNED, TICKMARK_OUT_OF_MEMORY);
  end_with(RUNNER_SIGNALLED, signal);
}

void catch_fatal_signals(const char* guard_start, const char* guard_end) {
  stack_guard_start = guard_start;
  stack_guard_end = guard_end;
  standard_output = stdout;
  static char handler_stack[256 * 1024];
  const stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  struct sigaction action = {.sa_sigaction = on_fatal_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
  if (!setup.sanitized && sigaltstack(&stack, NULL) != 0) report_broken("make a stack for signals");
  static const int signals[] = {SIGXCPU, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
  const size_t count = setup.sanitized ? 1 : sizeof signals / sizeof *signals;
  for (size_t i = 0; i < count; ++i) sigaction(signals[i], &action, NULL);
  action.sa_sigaction = on_refused_call;
  sigaction(SIGSYS, &action, NULL);
}
