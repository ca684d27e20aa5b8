/* A system call that the filter refuses arrives here as SIGSYS. It is noted, and then fails with an error, so the
 * plugin goes on. Nothing here is trusted, or can do what the plugin could not: the filter alone confines. */
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

#include "runner.h"

/* Above those that a program opens, closes or assumes for itself. */
enum { kLowestNullDescriptor = 200 };

bool writes_to_nowhere;

static int null_descriptor = -1;
static dev_t null_device;

#if defined(__x86_64__)
static long argument(const ucontext_t* context, int index) {
  static const int registers[] = {REG_RDI, REG_RSI, REG_RDX};
  return context->uc_mcontext.gregs[registers[index]];
}
static void set_result(ucontext_t* context, long result) { context->uc_mcontext.gregs[REG_RAX] = result; }
#elif defined(__aarch64__)
static long argument(const ucontext_t* context, int index) { return (long)context->uc_mcontext.regs[index]; }
static void set_result(ucontext_t* context, long result) { context->uc_mcontext.regs[0] = (unsigned long)result; }
#else
#error "tickmark supports x86-64 and AArch64"
#endif

void keep_null_device(void) {
  struct stat status;
  if (fstat(STDIN_FILENO, &status) != 0) report_broken("inspect standard input");
  null_device = status.st_rdev;
  null_descriptor = fcntl(STDIN_FILENO, F_DUPFD, kLowestNullDescriptor);
  if (null_descriptor < 0) null_descriptor = dup(STDIN_FILENO);
}

static long copy_of(int descriptor) {
  const int copy = dup(descriptor);
  return copy < 0 ? -errno : copy;
}

static long note_refusal(int number, enum runner_refusal kind) {
  const uint16_t noted = number > 0 && number < RUNNER_SYSTEM_CALLS ? (uint16_t)number : RUNNER_SYSTEM_CALLS;
  if (case_report->refused == 0) case_report->refused = noted;
  if (case_report->misbehaviour == 0 && kind == RUNNER_MISBEHAVIOUR) case_report->misbehaviour = noted;
  return kind == RUNNER_UNAVAILABLE ? -ENOSYS : -EACCES;
}

/* A filter cannot see a path, so it refuses every open for writing. What is open already needs no opening. */
static long open_for_writing(int number, int folder, long path_address) {
  const char* path = (const char*)path_address; /* NOLINT(performance-no-int-to-ptr) */
  struct stat status;
  const bool exists = syscall(SYS_newfstatat, folder, path, &status, 0) == 0;
  if (!exists && errno == EFAULT) return -EFAULT;
  if (strcmp(path, "/dev/stdout") == 0) return copy_of(STDOUT_FILENO);
  if (strcmp(path, "/dev/stderr") == 0) return copy_of(STDERR_FILENO);
  if (writes_to_nowhere || (exists && S_ISCHR(status.st_mode) && status.st_rdev == null_device))
    return copy_of(null_descriptor);
  return note_refusal(number, RUNNER_DENIED);
}

/* No signal may be sent at all, since a filter cannot tell which process is the caller's own. One that is aimed at
 * the caller, as by abort() or raise(), has the effect that it would have had. */
static long signal_self(int signal, siginfo_t* info, ucontext_t* context) {
  struct sigaction action;
  if (signal == 0) return 0;
  if (sigaction(signal, NULL, &action) != 0 && signal != SIGSYS) return -EINVAL;
  if (signal == SIGABRT || signal == SIGSYS || action.sa_sigaction == on_fatal_signal) end_by_signal(signal);
  if (action.sa_handler == SIG_DFL) {
    if (signal != SIGCHLD && signal != SIGCONT && signal != SIGURG && signal != SIGWINCH) end_by_signal(signal);
  } else if (action.sa_handler != SIG_IGN) {
    info->si_signo = signal;
    if ((action.sa_flags & SA_SIGINFO) != 0) {
      action.sa_sigaction(signal, info, context);
    } else {
      action.sa_handler(signal);
    }
  }
  return 0;
}

static long answer(siginfo_t* info, ucontext_t* context) {
  const int number = info->si_syscall;
  const long first = argument(context, 0);
  if (number == SYS_openat) return open_for_writing(number, (int)first, argument(context, 1));
#ifdef SYS_open
  if (number == SYS_open || number == SYS_creat) return open_for_writing(number, AT_FDCWD, first);
#endif
  case_report->refused_more_than_opening = true;
  const bool sends_signal = number == SYS_kill || number == SYS_tkill || number == SYS_tgkill;
  if (sends_signal && (pid_t)first == getpid())
    return signal_self((int)argument(context, number == SYS_tgkill ? 2 : 1), info, context);
  /* A thread reaches nothing new, and libc tries a local socket whenever it looks up a user. */
  const bool innocent =
      (number == SYS_clone && (first & CLONE_THREAD) != 0) || (number == SYS_socket && first == AF_UNIX);
  if (innocent) return note_refusal(number, RUNNER_DENIED);
  return note_refusal(number,
                      number >= 0 && number < RUNNER_SYSTEM_CALLS ? setup.refusals[number] : RUNNER_UNAVAILABLE);
}

void on_refused_call(int signal, siginfo_t* info, void* context) {
  (void)signal;
  if (is_in_twin) _exit(1);
  const int saved = errno;
  set_result(context, answer(info, context));
  errno = saved;
}
