#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <optional>

namespace tickmark {

/// What a program and its descendants may use together.
struct Allowance {
  std::int64_t cpu_ms = 0;
  std::uint64_t resident_bytes = 0;
  std::size_t processes = 0;
};

enum class Overrun {
  none,
  cpu,
  /// It slept or blocked for as long as its CPU allowance, and at least a second.
  sleep,
  memory,
  processes,
  /// Far too much time has passed while it waited for a core or a disk. That is not its fault: try it again.
  starved,
};

/// Watches a program from outside, through /proc, so that it holds whatever the program does to its own timers.
/// Time counts against the program only while it runs or sleeps, never while it waits for a core.
class Watch {
 public:
  /// How often to try a program that was starved, before the machine is blamed.
  static constexpr int kAttempts = 3;

  Watch(pid_t keeper, const Allowance& allowance);

  /// Call it between waits. It looks only now and then, so a quick program is never looked at.
  Overrun check();
  /// The number of processes there are now, or 0 if that cannot be told.
  [[nodiscard]] std::size_t count_processes() const;

 private:
  using Clock = std::chrono::steady_clock;

  pid_t keeper_;
  Allowance allowance_;
  Clock::time_point started_;
  Clock::time_point last_look_;
  std::chrono::milliseconds slept_{0};
  std::optional<std::int64_t> cpu_at_first_look_ms_;
};

}  // namespace tickmark
