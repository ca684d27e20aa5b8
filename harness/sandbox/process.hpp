#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string>
#include <vector>

#include "base/owned_fd.hpp"

namespace tickmark {

/// A program that the launcher is running. Destroying this ends it and all its descendants, and waits for that.
class Process {
 public:
  /// Starts the launcher. Standard input is empty, and standard output and error go to `output()`.
  /// Throws HarnessError.
  Process(const std::vector<std::string>& launcher_command, const std::vector<std::string>& environment,
          bool with_channel);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// The launcher's own process, whose descendants are the program's.
  [[nodiscard]] pid_t keeper() const { return keeper_; }
  /// The harness's end of the program's descriptor 3. It does not block.
  [[nodiscard]] int channel() const { return channel_.get(); }

  /// Waits a short while for something to happen: output, which is gathered here; the program's end; bytes on the
  /// channel; or, if `wants_to_write`, room in it. Throws Interrupted.
  void wait(bool wants_to_write = false);
  [[nodiscard]] bool has_ended() const { return ended_; }

  /// The start of what it has printed, and the size of all of it.
  [[nodiscard]] const std::string& output() const { return output_; }
  [[nodiscard]] std::uint64_t output_size() const { return output_size_; }
  /// Drops all that it has printed so far.
  void forget_output();

  /// Ends the program if it is still running, and gives its wait status. Call it once.
  /// Throws HarnessError if it could not be started, or the launcher was killed.
  int finish();

 private:
  bool read_output();

  pid_t keeper_ = -1;
  OwnedFd control_;
  OwnedFd channel_;
  OwnedFd output_pipe_;
  std::string output_;
  std::uint64_t output_size_ = 0;
  bool ended_ = false;
};

}  // namespace tickmark
