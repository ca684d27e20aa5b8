#pragma once

#include <memory>
#include <string>
#include <vector>

#include "exam/rules.hpp"
#include "sandbox/sandbox.hpp"

namespace tickmark {

/// A solution that is ready to be loaded.
struct Plugin {
  /// Holds plugin.so, and is the runner's working folder.
  std::shared_ptr<WorkFolder> folder;
  /// What else it reads at run time.
  std::vector<fs::path> readable;
  std::vector<std::string> environment;
  /// Whether it runs under AddressSanitizer, which `environment` then preloads.
  bool sanitized = false;
  /// The name by which its messages know the solution's source, if they do.
  std::string file;
  /// Whether a request may be a run of a whole program.
  bool runs_programs = false;
  /// Whether plugin.so is ours alone, and its tickmark_start_runtime does all that needs none of the student's code.
  bool is_host = false;
  /// Whether it is only loaded, to see how that ends. Under a fork server, an ending would have to be confirmed.
  bool is_on_trial = false;

  /// The exam's limits, with room for the sanitizers if it has them.
  [[nodiscard]] Limits within(Limits limits) const {
    if (!sanitized) return limits;
    limits.case_ms = 10 * limits.case_ms + 1000;
    limits.load_ms *= 4;
    limits.compile_ms *= 4;
    limits.compile_memory_bytes *= 2;
    limits.stack_bytes *= 2;
    return limits;
  }
};

}  // namespace tickmark
