#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "runner/interpret.hpp"
#include "sandbox/sandbox.hpp"

namespace tickmark {

/// The harness's side of one running runner, and of its fork server if it has one.
class Connection {
 public:
  /// Under a fork server, the status is the server's, and does not say how the runner ended.
  struct Ended {
    int wait_status;
  };
  struct Garbled {};
  /// After any but a Response, the runner is of no further use.
  using Event = std::variant<Response, Overrun, Ended, Garbled>;

  /// `password` is the fork server's, or is empty if there is none.
  Connection(std::unique_ptr<Process> process, std::string password)
      : process_(std::move(process)), password_(std::move(password)) {}

  /// Queues bytes, which are sent while waiting.
  void send(std::string_view bytes) { unsent_ += bytes; }
  [[nodiscard]] std::size_t unsent_size() const { return unsent_.size() - sent_; }

  /// Waits for the next thing to happen, with a fresh allowance. Throws HarnessError and Interrupted.
  Event await(const Allowance& allowance);

  /// Ends the runner, and has the fork server fork another, which then loads the plugin. If this gives false, the
  /// connection is of no further use. Throws as `await` does.
  bool renew(const Allowance& allowance);

  [[nodiscard]] std::size_t count_processes() const { return Watch(process_->keeper(), {}).count_processes(); }
  /// The text of the runner's /proc/PID/maps, or "" if that cannot be read.
  [[nodiscard]] std::string mappings() const;
  /// What the runner's own process printed, as while loading.
  [[nodiscard]] const std::string& output() const { return process_->output(); }

 private:
  [[nodiscard]] bool has_fork_server() const { return !password_.empty(); }
  void flush();
  bool fill();
  std::optional<Event> take_response();

  std::unique_ptr<Process> process_;
  std::string password_;
  std::string unsent_;
  std::size_t sent_ = 0;
  std::string received_;
  std::size_t taken_ = 0;
};

}  // namespace tickmark
