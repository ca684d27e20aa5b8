#include "sandbox/policy.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>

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

constexpr std::string_view kMemory = "brk munmap mremap mprotect madvise mincore";
constexpr std::string_view kOpenDescriptors = "read write readv writev pread64 lseek close dup dup2 dup3 pipe pipe2";
constexpr std::string_view kLookAtFiles =
    "fstat newfstatat stat lstat statx access faccessat faccessat2 readlink readlinkat getdents64 getcwd";
constexpr std::string_view kOwnState =
    "getpid gettid getppid getuid geteuid getgid getegid getrusage getrlimit getrandom sysinfo uname sched_getaffinity "
    "getcpu set_robust_list rseq futex rt_sigreturn sigaltstack restart_syscall exit exit_group wait4";
constexpr std::string_view kTime =
    "clock_gettime clock_getres gettimeofday time times nanosleep clock_nanosleep pause poll ppoll select pselect6 "
    "sched_yield timer_create timer_settime timer_delete setitimer alarm";
constexpr std::string_view kToolsAlsoNeed =
    "execve fork vfork waitid arch_prctl set_tid_address mmap msync rt_sigaction rt_sigprocmask rt_sigsuspend "
    "setrlimit "
    "getpgrp umask chdir fchdir statfs fstatfs pwrite64 ftruncate fallocate fsync fadvise64 sendfile copy_file_range "
    "close_range mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2 eventfd2 epoll_create epoll_create1 "
    "epoll_ctl epoll_wait epoll_pwait timerfd_create timerfd_settime signalfd4";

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

void allow_computing(Filter& filter) {
  for (const std::string_view names : {kMemory, kOpenDescriptors, kLookAtFiles, kOwnState, kTime}) filter.allow(names);
  filter.allow("prlimit64", {equals(0, 0)});
  // Not F_SETOWN, which aims signals at another process, nor leases and locks, which can hold one up.
  for (const unsigned command : {F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL}) {
    filter.allow("fcntl", {masked(1, 0xFFFFFFFF, command)});
  }
  filter.on("ioctl", SCMP_ACT_ERRNO(ENOTTY));
  filter.allow("prctl", {equals(0, PR_SET_PDEATHSIG), equals(1, SIGKILL)});
}

}  // namespace

std::string tool_filter() {
  // ENOSYS makes libc fall back from clone3 and openat2, whose arguments a filter cannot see.
  Filter filter(SCMP_ACT_ERRNO(ENOSYS));
  allow_computing(filter);
  filter.allow(kToolsAlsoNeed);
  constexpr std::uint64_t kNewNamespaces =
      CLONE_NEWNS | CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET | CLONE_NEWIPC | CLONE_NEWUTS | CLONE_NEWCGROUP;
  filter.allow("clone", {masked(0, kNewNamespaces, 0)});
  // Before version 3, Landlock lets a read-only open truncate any file.
  filter.allow_open(O_TRUNC, 0);
  filter.allow_open(O_ACCMODE, O_WRONLY);
  filter.allow_open(O_ACCMODE, O_RDWR);
  // Landlock does not guard modes or times. Linkers set them on their output, where they do not matter.
  filter.on("chmod fchmod fchmodat utimensat", SCMP_ACT_ERRNO(0));
  for (const unsigned request : {PR_SET_SECCOMP, PR_SET_NAME, PR_SET_THP_DISABLE})
    filter.allow("prctl", {equals(0, request)});
  return filter.program();
}

std::string plugin_filter(std::uint64_t fork_mark) {
  Filter filter(SCMP_ACT_TRAP);
  allow_computing(filter);
  filter.allow_open(O_ACCMODE | O_CREAT | O_TRUNC, O_RDONLY);
  // Shared anonymous memory and growing stacks escape the limit on data.
  filter.allow("mmap", {masked(3, MAP_SHARED | MAP_GROWSDOWN, 0)});
  filter.allow("mmap", {masked(3, MAP_ANONYMOUS | MAP_GROWSDOWN, 0)});
  filter.allow("clone", {equals(0, SIGCHLD), equals(4, fork_mark)});
  // libc blocks all signals round a new thread or program. SIGSYS must get through, to name the call.
  filter.on("rt_sigprocmask", SCMP_ACT_ERRNO(0));
  filter.allow("rt_sigaction", {{0, SCMP_CMP_NE, SIGSYS, 0}});
  filter.on("rt_sigaction", SCMP_ACT_ERRNO(EINVAL), {equals(0, SIGSYS)});
  return filter.program();
}

std::string describe_system_call(int number) {
  static constexpr std::pair<std::string_view, std::string_view> kActions[] = {
      {"starting a process or thread", "clone clone3 fork vfork"},
      {"running another program", "execve execveat"},
      {"using the network", "socket socketpair connect bind listen accept accept4 sendto sendmsg recvfrom recvmsg"},
      {"signalling another process",
       "kill tkill tgkill rt_sigqueueinfo rt_tgsigqueueinfo pidfd_open pidfd_send_signal"},
      {"inspecting another process", "ptrace process_vm_readv process_vm_writev"},
      {"writing to a file", "open openat openat2 creat truncate ftruncate pwrite64"},
      {"changing files",
       "unlink unlinkat rename renameat renameat2 mkdir mkdirat rmdir chmod fchmod fchmodat chown fchown fchownat link "
       "linkat symlink symlinkat mknod mknodat utime utimes utimensat"},
      {"making shared memory", "mmap shmget memfd_create"},
  };
  const std::unique_ptr<char, void (*)(void*)> name(seccomp_syscall_resolve_num_arch(SCMP_ARCH_NATIVE, number),
                                                    std::free);
  if (!name) return fmt::format("system call number {}", number);
  for (const auto& [action, names] : kActions) {
    if (std::ranges::count(split(names, ' '), name.get()) > 0) return fmt::format("{} ({})", action, name.get());
  }
  return fmt::format("the system call {}", name.get());
}

}  // namespace tickmark
