#include "sandbox/policy.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <memory>
#include <vector>

#include "base/errors.hpp"
#include "base/owned_fd.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

// Calls that reach nothing but the caller's own state, and what Landlock or the namespaces let it read.
constexpr std::string_view kMemory = "brk munmap mremap mprotect madvise mincore msync membarrier get_mempolicy";
constexpr std::string_view kOpenDescriptors =
    "read write readv writev pread64 preadv preadv2 lseek close close_range dup dup2 dup3 pipe pipe2 fsync fdatasync "
    "fadvise64";
constexpr std::string_view kLookAtFiles =
    "fstat newfstatat stat lstat statx access faccessat faccessat2 readlink readlinkat getdents getdents64 statfs "
    "fstatfs";
constexpr std::string_view kWorkingFolder = "getcwd chdir fchdir umask";
constexpr std::string_view kOwnState =
    "getpid gettid getppid getpgrp getuid geteuid getresuid getgid getegid getresgid getgroups getrusage getrlimit "
    "setrlimit getrandom sysinfo uname set_robust_list set_tid_address arch_prctl rseq futex restart_syscall exit "
    "exit_group wait4 waitid";
constexpr std::string_view kOwnSignals = "rt_sigreturn sigaltstack rt_sigpending rt_sigsuspend rt_sigtimedwait";
constexpr std::string_view kScheduling =
    "sched_yield sched_getaffinity sched_get_priority_min sched_get_priority_max getcpu";
constexpr std::string_view kTime =
    "clock_gettime clock_getres gettimeofday time times nanosleep clock_nanosleep timer_create timer_settime "
    "timer_gettime timer_getoverrun timer_delete setitimer getitimer alarm";
constexpr std::string_view kWaitForEvents =
    "pause poll ppoll select pselect6 epoll_create epoll_create1 epoll_ctl epoll_wait epoll_pwait epoll_pwait2 eventfd "
    "eventfd2 timerfd_create timerfd_settime timerfd_gettime signalfd signalfd4";
/// These take a process first, which must be 0, for the caller.
constexpr std::string_view kAskAboutSelf = "prlimit64 getpgid getsid sched_getparam sched_getscheduler";

constexpr std::string_view kStartPrograms = "execve fork vfork mmap rt_sigaction rt_sigprocmask";
constexpr std::string_view kWriteFiles =
    "pwrite64 ftruncate fallocate sendfile copy_file_range mkdir mkdirat rmdir unlink unlinkat rename renameat "
    "renameat2";

struct Action {
  std::string_view description;
  std::string_view names;
  Refusal refusal;
};

constexpr Action kRefusedActions[] = {
    {"starting a process or thread", "clone clone3 fork vfork", Refusal::misbehaviour},
    {"running another program", "execve execveat", Refusal::misbehaviour},
    {"using the network", "socket connect bind listen accept accept4 sendto", Refusal::misbehaviour},
    {"signalling another process", "kill tkill tgkill rt_sigqueueinfo rt_tgsigqueueinfo pidfd_open pidfd_send_signal",
     Refusal::misbehaviour},
    {"inspecting another process", "ptrace process_vm_readv process_vm_writev", Refusal::misbehaviour},
    {"changing the machine", "mount umount2 chroot pivot_root unshare setns reboot bpf init_module finit_module",
     Refusal::misbehaviour},
    {"changing files",
     "unlink unlinkat rename renameat renameat2 rmdir truncate chmod fchmod fchmodat chown lchown fchown fchownat link "
     "linkat symlink symlinkat mknod mknodat",
     Refusal::misbehaviour},
    {"making a folder", "mkdir mkdirat", Refusal::denied},
    {"writing to a file", "open openat creat ftruncate pwrite64 utime utimes utimensat", Refusal::denied},
    {"making shared memory", "mmap shmget memfd_create", Refusal::denied},
};

class Filter {
 public:
  explicit Filter(std::uint32_t otherwise) : context_(seccomp_init(otherwise), seccomp_release) {
    if (!context_) throw HarnessError("cannot start a seccomp filter");
    seccomp_attr_set(context_.get(), SCMP_FLTATR_ACT_BADARCH, SCMP_ACT_TRAP);
    // A binary tree in place of a list: the kernel runs a new filter once for every system call that there is.
    seccomp_attr_set(context_.get(), SCMP_FLTATR_CTL_OPTIMIZE, 2);
  }

  /// `names` are separated by spaces. One that this architecture lacks is passed over.
  void on(std::string_view names, std::uint32_t action, const std::vector<scmp_arg_cmp>& only_if = {}) {
    for (const std::string_view name : split(names, ' ')) {
      const int number = seccomp_syscall_resolve_name(std::string(name).c_str());
      if (number < 0) continue;
      if (seccomp_rule_add_array(context_.get(), action, number, static_cast<unsigned>(only_if.size()),
                                 only_if.data()) != 0) {
        throw HarnessError(fmt::format("cannot add a seccomp rule for {}", name));
      }
    }
  }
  void allow(std::string_view names, const std::vector<scmp_arg_cmp>& only_if = {}) {
    on(names, SCMP_ACT_ALLOW, only_if);
  }
  void allow_open(int mask, int flags);

  [[nodiscard]] std::string program() const {
    const OwnedFd file(::memfd_create("filter", MFD_CLOEXEC));
    if (!file || seccomp_export_bpf(context_.get(), file.get()) != 0) throw_system_error("build", "a seccomp filter");
    std::string bytes(static_cast<std::size_t>(::lseek(file.get(), 0, SEEK_CUR)), '\0');
    if (::pread(file.get(), bytes.data(), bytes.size(), 0) < 0) throw_system_error("read", "a seccomp filter");
    return bytes;
  }

 private:
  std::unique_ptr<void, void (*)(scmp_filter_ctx)> context_;
};

scmp_arg_cmp equals(unsigned argument, std::uint64_t value) { return {argument, SCMP_CMP_EQ, value, 0}; }

scmp_arg_cmp masked(unsigned argument, std::uint64_t mask, std::uint64_t value) {
  return {argument, SCMP_CMP_MASKED_EQ, mask, value};
}

void Filter::allow_open(int mask, int flags) {
  allow("open", {masked(1, static_cast<std::uint64_t>(mask), static_cast<std::uint64_t>(flags))});
  allow("openat", {masked(2, static_cast<std::uint64_t>(mask), static_cast<std::uint64_t>(flags))});
}

/// Event loops wake themselves through one. It leads nowhere else, since it cannot be connected again.
void allow_socket_pairs(Filter& filter) {
  filter.allow("socketpair", {equals(0, AF_UNIX), masked(1, 0xF, SOCK_STREAM)});
  filter.allow("sendto", {equals(4, 0)});
  filter.allow("recvfrom getsockname shutdown");
}

void allow_computing(Filter& filter) {
  for (const std::string_view names : {kMemory, kOpenDescriptors, kLookAtFiles, kWorkingFolder, kOwnState, kOwnSignals,
                                       kScheduling, kTime, kWaitForEvents}) {
    filter.allow(names);
  }
  filter.allow(kAskAboutSelf, {equals(0, 0)});
  filter.allow("getpriority", {equals(0, PRIO_PROCESS), equals(1, 0)});
  allow_socket_pairs(filter);
  // Not F_SETOWN, which aims signals at another process, nor leases and locks, which can hold one up.
  for (const unsigned command : {F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL}) {
    filter.allow("fcntl", {masked(1, 0xFFFFFFFF, command)});
  }
  filter.allow("ioctl", {equals(1, FIONBIO)});
  filter.on("ioctl", SCMP_ACT_ERRNO(ENOTTY), {{1, SCMP_CMP_NE, FIONBIO, 0}});
  for (const unsigned request : {PR_SET_NAME, PR_GET_NAME, PR_CAPBSET_READ})
    filter.allow("prctl", {equals(0, request)});
  filter.allow("prctl", {equals(0, PR_SET_PDEATHSIG), equals(1, SIGKILL)});
}

}  // namespace

std::string tool_filter() {
  // ENOSYS makes libc fall back from clone3 and openat2, whose arguments a filter cannot see.
  Filter filter(SCMP_ACT_ERRNO(ENOSYS));
  allow_computing(filter);
  filter.allow(kStartPrograms);
  filter.allow(kWriteFiles);
  constexpr std::uint64_t kNewNamespaces =
      CLONE_NEWNS | CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET | CLONE_NEWIPC | CLONE_NEWUTS | CLONE_NEWCGROUP;
  filter.allow("clone", {masked(0, kNewNamespaces, 0)});
  // Before version 3, Landlock lets a read-only open truncate any file.
  filter.allow_open(O_TRUNC, 0);
  filter.allow_open(O_ACCMODE, O_WRONLY);
  filter.allow_open(O_ACCMODE, O_RDWR);
  // Landlock does not guard modes or times. Linkers set them on their output, where they do not matter.
  filter.on("chmod fchmod fchmodat utimensat", SCMP_ACT_ERRNO(0));
  for (const unsigned request : {PR_SET_SECCOMP, PR_SET_THP_DISABLE, PR_SET_CHILD_SUBREAPER})
    filter.allow("prctl", {equals(0, request)});
  return filter.program();
}

std::string plugin_filter(std::uint64_t fork_mark, std::uint64_t twin_flags) {
  Filter filter(SCMP_ACT_TRAP);
  allow_computing(filter);
  filter.allow_open(O_ACCMODE | O_CREAT | O_TRUNC, O_RDONLY);
  // Shared anonymous memory and growing stacks escape the limit on data.
  filter.allow("mmap", {masked(3, MAP_SHARED | MAP_GROWSDOWN, 0)});
  filter.allow("mmap", {masked(3, MAP_ANONYMOUS | MAP_GROWSDOWN, 0)});
  filter.allow("clone", {equals(0, SIGCHLD), equals(4, fork_mark)});
  filter.allow("clone", {equals(0, twin_flags), equals(4, fork_mark)});
  // A further filter can only take calls away.
  filter.allow("prctl", {equals(0, PR_SET_SECCOMP), equals(1, SECCOMP_MODE_FILTER)});
  // libc then falls back on clone, whose flags tell a thread from a process.
  filter.on("clone3", SCMP_ACT_ERRNO(ENOSYS));
  // libc blocks all signals round a new thread or program. SIGSYS must get through, or it would kill.
  filter.on("rt_sigprocmask", SCMP_ACT_ERRNO(0));
  filter.allow("rt_sigaction", {{0, SCMP_CMP_NE, SIGSYS, 0}});
  filter.on("rt_sigaction", SCMP_ACT_ERRNO(EINVAL), {equals(0, SIGSYS)});
  return filter.program();
}

std::map<int, Refusal> named_refusals() {
  std::map<int, Refusal> refusals;
  for (const Action& action : kRefusedActions) {
    for (const std::string_view name : split(action.names, ' ')) {
      const int number = seccomp_syscall_resolve_name(std::string(name).c_str());
      if (number >= 0) refusals.emplace(number, action.refusal);
    }
  }
  return refusals;
}

std::string describe_system_call(int number) {
  const std::unique_ptr<char, void (*)(void*)> name(seccomp_syscall_resolve_num_arch(SCMP_ARCH_NATIVE, number),
                                                    std::free);
  if (!name) return fmt::format("system call number {}", number);
  for (const auto& [action, names, refusal] : kRefusedActions) {
    if (std::ranges::count(split(names, ' '), name.get()) > 0) return fmt::format("{} ({})", action, name.get());
  }
  return fmt::format("the system call {}", name.get());
}

}  // namespace tickmark
