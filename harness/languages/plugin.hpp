#pragma once

#include <memory>
#include <string>
#include <vector>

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
};

}  // namespace tickmark
