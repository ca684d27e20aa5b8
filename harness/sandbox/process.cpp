#include "sandbox/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>

#include "base/errors.hpp"
#include "base/files.hpp"
#include "base/interrupt.hpp"
#include "sandbox/launcher/report.h"

namespace tickmark {
namespace {

constexpr int kTickMs = 40;
constexpr std::size_t kOutputKept = 256 * kKiB;

struct Ends {
  OwnedFd ours;
  OwnedFd theirs;
};

/// Their end is numbered above the launcher's fixed descriptors, so that putting one in place closes no other.
Ends take_ends(int made, const int (&fds)[2]) {
  if (made != 0) throw_system_error("make", "a pipe");
  const OwnedFd low(fds[1]);
  Ends ends{OwnedFd(fds[0]), OwnedFd(::fcntl(low.get(), F_DUPFD_CLOEXEC, LAUNCH_CONTROL_FD + 1))};
  if (!ends.theirs) throw_system_error("make", "a pipe");
  return ends;
}

Ends make_pipe() {
  int fds[2] = {-1, -1};
  return take_ends(::pipe2(fds, O_CLOEXEC), fds);
}

Ends make_sockets() {
  int fds[2] = {-1, -1};
  return take_ends(::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, fds), fds);
}

std::vector<char*> c_strings(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

/// A process group that Ctrl-C does not reach, default signals, and no descriptor but the launcher's five.
class SpawnSettings {
 public:
  SpawnSettings(int output, int channel, int control) {
    ::posix_spawn_file_actions_init(&actions);
    // For writing too, since the runner lends it to a plugin, which can open nothing for writing.
    ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDWR, 0);
    ::posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    ::posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    ::posix_spawn_file_actions_adddup2(&actions, channel >= 0 ? channel : STDIN_FILENO, LAUNCH_CHANNEL_FD);
    ::posix_spawn_file_actions_adddup2(&actions, control, LAUNCH_CONTROL_FD);
    ::posix_spawn_file_actions_addclosefrom_np(&actions, LAUNCH_CONTROL_FD + 1);
    ::posix_spawnattr_init(&attributes);
    sigset_t signals;
    ::sigfillset(&signals);
    ::posix_spawnattr_setsigdefault(&attributes, &signals);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  }
  SpawnSettings(const SpawnSettings&) = delete;
  SpawnSettings& operator=(const SpawnSettings&) = delete;
  ~SpawnSettings() {
    ::posix_spawn_file_actions_destroy(&actions);
    ::posix_spawnattr_destroy(&attributes);
  }

  posix_spawn_file_actions_t actions{};
  posix_spawnattr_t attributes{};
};

}  // namespace

Process::Process(const std::vector<std::string>& launcher_command, const std::vector<std::string>& environment,
                 bool with_channel) {
  Ends output = make_pipe();
  Ends control = make_sockets();
  Ends channel = with_channel ? make_sockets() : Ends{};
  const SpawnSettings settings(output.theirs.get(), channel.theirs.get(), control.theirs.get());
  errno = ::posix_spawn(&keeper_, launcher_command[0].c_str(), &settings.actions, &settings.attributes,
                        c_strings(launcher_command).data(), c_strings(environment).data());
  if (errno == EACCES)
    throw HarnessError("cannot run " + launcher_command[0] + "; set TMPDIR to a folder that allows programs");
  if (errno != 0) throw_system_error("start", "a process");
  control_ = std::move(control.ours);
  channel_ = std::move(channel.ours);
  output_pipe_ = std::move(output.ours);
  ::fcntl(output_pipe_.get(), F_SETFL, O_NONBLOCK);
  if (channel_) ::fcntl(channel_.get(), F_SETFL, O_NONBLOCK);
}

Process::~Process() {
  // A program that ends by itself reaps its children first. Otherwise nobody is told of the CPU time that they took.
  if (channel_) {
    channel_.reset();
    pollfd ending{control_.get(), POLLIN, 0};
    ::poll(&ending, 1, kTickMs);
  }
  control_.reset();
  while (::waitpid(keeper_, nullptr, 0) < 0 && errno == EINTR) continue;
}

bool Process::read_output() {
  char buffer[64 * kKiB];
  const ssize_t count = ::read(output_pipe_.get(), buffer, sizeof buffer);
  if (count == 0) output_pipe_.reset();
  if (count <= 0) return false;
  output_size_ += static_cast<std::uint64_t>(count);
  output_.append(buffer, std::min(static_cast<std::size_t>(count), kOutputKept - output_.size()));
  return true;
}

void Process::forget_output() {
  while (output_pipe_ && read_output()) continue;
  output_.clear();
  output_size_ = 0;
}

void Process::wait(bool wants_to_write) {
  pollfd events[] = {{control_.get(), POLLIN, 0},
                     {output_pipe_.get(), POLLIN, 0},
                     {channel_.get(), static_cast<short>(wants_to_write ? POLLIN | POLLOUT : POLLIN), 0}};
  ::poll(events, std::size(events), kTickMs);
  check_interrupt();
  // A closed channel would wake us for ever, so until the end is reported we wait on the others alone.
  if ((events[2].revents & POLLHUP) != 0) ::poll(events, 2, kTickMs);
  if (events[1].revents != 0) read_output();
  if (events[0].revents != 0) ended_ = true;
}

int Process::finish() {
  ::shutdown(control_.get(), SHUT_WR);
  launch_report report{};
  ssize_t count = 0;
  do {
    count = ::recv(control_.get(), &report, sizeof report, MSG_WAITALL);
  } while (count < 0 && errno == EINTR);
  ended_ = true;
  if (count != sizeof report) {
    check_interrupt();
    throw HarnessError("tickmark's launcher was killed from outside");
  }
  if (report.failure[0] != '\0') throw HarnessError(report.failure);
  while (output_pipe_ && read_output()) continue;
  return report.wait_status;
}

}  // namespace tickmark
