/* The launcher starts one program under limits and confinement. It is a program of its own because the harness has
 * threads and much memory, and so can fork neither cheaply nor safely.
 *
 *   harness -- control socket -- launcher (the keeper) -- fork -- confine, exec: the program -- its descendants
 *
 * The keeper runs no foreign code. When the program ends, or the harness closes the socket or dies, it kills and
 * reaps every descendant, and then reports.
 */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <linux/capability.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "plan.h"
#include "report.h"

static void send_report(const struct launch_report* report) {
  send(LAUNCH_CONTROL_FD, report, sizeof *report, MSG_NOSIGNAL);
}

void give_up(const char* action, const char* object) {
  struct launch_report report = {0};
  snprintf(report.failure, sizeof report.failure, "cannot %s %s: %s", action, object, strerror(errno));
  /* write, because the filter may already forbid sockets' own calls. */
  _exit(write(LAUNCH_CONTROL_FD, &report, sizeof report) < 0 ? 126 : 127);
}

const char* option(const struct plan* plan, const char* name) {
  for (int i = 0; i < plan->option_count; i += 2) {
    if (strcmp(plan->options[i], name) == 0) return plan->options[i + 1];
  }
  return NULL;
}

void become_sandbox_user(const struct plan* plan) {
  if (plan->uid == 0 || getuid() == plan->uid) return;
  if (setgroups(0, NULL) != 0 || setresgid(plan->gid, plan->gid, plan->gid) != 0 ||
      setresuid(plan->uid, plan->uid, plan->uid) != 0) {
    give_up("give up", "root's privileges");
  }
}

/* Any user can read a command line, and this one names folders that only their names protect. */
static void hide_arguments(int count, char** arguments) {
  for (int i = 1; i < count; ++i) {
    char* original = arguments[i];
    arguments[i] = strdup(original);
    if (arguments[i] == NULL) give_up("copy", "the arguments");
    memset(original, 0, strlen(original));
  }
}

static struct plan read_plan(int count, char** arguments) {
  struct plan plan = {.options = arguments + 1};
  while (plan.option_count + 2 < count && strcmp(plan.options[plan.option_count], "--") != 0) plan.option_count += 2;
  plan.command = plan.options + plan.option_count + 1;
  if (option(&plan, "group")) {
    plan.gid = (gid_t)strtoul(option(&plan, "group"), NULL, 10);
    /* A user of its own gives each program its own count of processes. */
    plan.uid = plan.gid + (option(&plan, "own-user") ? (uid_t)getpid() : 0);
  }
  return plan;
}

/* Each is "RESOURCE=VALUE". A lower limit that we inherited stays. */
static void apply_limits(const struct plan* plan) {
  for (int i = 0; i < plan->option_count; i += 2) {
    if (strcmp(plan->options[i], "limit") != 0) continue;
    char* value = NULL;
    const int resource = (int)strtol(plan->options[i + 1], &value, 10);
    const rlim_t wanted = strtoull(value + 1, NULL, 10);
    struct rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = wanted < limit.rlim_max ? wanted : limit.rlim_max;
    /* Compilers raise their own stack limit. */
    if (resource != RLIMIT_STACK) limit.rlim_max = limit.rlim_cur;
    if (setrlimit(resource, &limit) != 0) give_up("set the limit", plan->options[i + 1]);
  }
}

static struct sock_fprog read_filter(const char* path) {
  static struct sock_filter instructions[BPF_MAXINSNS];
  const int file = open(path, O_RDONLY | O_CLOEXEC);
  const ssize_t size = file < 0 ? -1 : read(file, instructions, sizeof instructions);
  if (size <= 0) give_up("read", path);
  return (struct sock_fprog){(unsigned short)((size_t)size / sizeof *instructions), instructions};
}

static void drop_capabilities(void) {
  struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
  struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {{0}};
  if (syscall(SYS_capset, &header, none) != 0) give_up("drop", "capabilities");
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0) give_up("set", "no_new_privs");
}

static _Noreturn void confine_and_run(const struct plan* plan) {
  setpgid(0, 0);
  /* The next program in this folder may be another user. */
  umask(0);
  struct sock_fprog filter = {0};
  if (option(plan, "seccomp")) filter = read_filter(option(plan, "seccomp"));
  if (option(plan, "root")) change_root(plan);
  if (chdir(option(plan, "folder")) != 0) give_up("enter", option(plan, "folder"));
  const int ruleset = option(plan, "landlock") ? make_landlock_ruleset(plan) : -1;
  become_sandbox_user(plan);
  drop_capabilities();
  /* After the change of user, which clears it. */
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (option(plan, "fixed-addresses") && personality(ADDR_NO_RANDOMIZE) < 0)
    give_up("turn off", "address randomisation");
  apply_limits(plan);
  if (ruleset >= 0) enforce_landlock(ruleset);
  if (filter.len > 0 && prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0)
    give_up("install", "a seccomp filter");
  if (plan->command[0] == NULL) _exit(0);
  sigset_t no_signals;
  sigemptyset(&no_signals);
  sigprocmask(SIG_SETMASK, &no_signals, NULL);
  execv(plan->command[0], plan->command);
  give_up("run", plan->command[0]);
}

/* An unconfined program can leave its process group, but as orphans its descendants become our children. */
static bool kill_children(void) {
  FILE* children = fopen("/proc/thread-self/children", "re");
  if (children == NULL) return false;
  for (int pid = 0; fscanf(children, "%d", &pid) == 1;) kill(pid, SIGKILL);
  fclose(children);
  return true;
}

static bool has_ended(pid_t program) {
  siginfo_t info = {0};
  return waitid(P_PID, (id_t)program, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

static int keep(pid_t program, int child_signals) {
  struct pollfd events[] = {{LAUNCH_CONTROL_FD, POLLIN, 0}, {child_signals, POLLIN, 0}};
  struct signalfd_siginfo arrived;
  while (poll(events, 2, -1) > 0 && events[0].revents == 0) {
    if (read(child_signals, &arrived, sizeof arrived) < 0 || arrived.ssi_signo != SIGCHLD || has_ended(program)) break;
  }
  /* The program is not yet reaped, so its number is still its own. */
  kill(-program, SIGKILL);
  kill(program, SIGKILL);
  int status = 0;
  waitpid(program, &status, 0);
  if (waitpid(-1, NULL, WNOHANG) < 0) return status;
  while (waitpid(kill_children() ? -1 : -program, NULL, 0) > 0) continue;
  return status;
}

/* setsid would do this too, but the scheduler gives each session a share of its own: marking would then crowd out the
 * examiner's other programs, and ignore nice. */
static void leave_terminal(void) {
  const int terminal = open("/dev/tty", O_RDONLY | O_NOCTTY | O_NONBLOCK);
  if (terminal < 0) return;
  if (ioctl(terminal, TIOCNOTTY) != 0) give_up("leave", "the terminal");
  close(terminal);
}

int main(int count, char** arguments) {
  hide_arguments(count, arguments);
  const struct plan plan = read_plan(count, arguments);
  fcntl(LAUNCH_CONTROL_FD, F_SETFD, FD_CLOEXEC);
  leave_terminal();
  sigset_t awaited;
  sigemptyset(&awaited);
  sigaddset(&awaited, SIGCHLD);
  sigaddset(&awaited, SIGTERM);
  sigprocmask(SIG_BLOCK, &awaited, NULL);
  const int child_signals = signalfd(-1, &awaited, SFD_CLOEXEC);
  if (child_signals < 0) give_up("watch", "signals");
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  if (option(&plan, "root")) enter_namespaces(&plan);

  const pid_t program = fork();
  if (program < 0) give_up("start", "a process");
  if (program == 0) confine_and_run(&plan);
  for (int fd = 0; fd <= LAUNCH_CHANNEL_FD; ++fd) close(fd);
  const struct launch_report report = {.wait_status = keep(program, child_signals)};
  send_report(&report);
  return 0;
}
