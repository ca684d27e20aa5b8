// Runs a compiler or linker to its end.
#pragma once

#include <string>

#include "sandbox/sandbox.hpp"

namespace tickmark {

struct ToolRun {
  bool succeeded = false;
  /// The start of its standard output and error.
  std::string output;
  /// If it was stopped: a sentence that names the limit.
  std::string stopped;
};

/// `cpu_ms` and `memory_bytes` bound the tool and all that it starts. Throws HarnessError if the tool cannot be
/// started, is starved on every attempt, or fails while the disk is full.
ToolRun run_tool(const Sandbox& sandbox, Job job, std::int64_t cpu_ms, std::uint64_t memory_bytes);

}  // namespace tickmark
