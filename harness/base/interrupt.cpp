#include "base/interrupt.hpp"

#include <atomic>
#include <csignal>

#include "base/errors.hpp"

namespace tickmark {
namespace {

std::atomic<int> arrived_signal{0};

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  // Without SA_RESTART, so that a read from the terminal returns.
  action.sa_handler = [](int signal) { arrived_signal = signal; };
  ::sigaction(SIGINT, &action, nullptr);
  ::sigaction(SIGTERM, &action, nullptr);
  // nohup must keep working.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) ::sigaction(SIGHUP, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  // An inherited "ignore" would take our children's exit statuses away.
  std::signal(SIGCHLD, SIG_DFL);
  // A limit on file size is then an error from write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
}

void check_interrupt() {
  if (const int signal = arrived_signal; signal != 0) throw Interrupted{signal};
}

}  // namespace tickmark
