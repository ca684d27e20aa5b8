#pragma once

#include <string>
#include <vector>

#include "base/cache.hpp"
#include "sandbox/sandbox.hpp"

namespace tickmark {

struct LanguageInfo;

/// A compiler that was found on this machine.
struct Toolchain {
  /// Absolute.
  fs::path program;
  /// `program`, or what it starts if it is a script. For Job::self_exe.
  fs::path executable;
  /// The first line of `--version`.
  std::string version;
  /// Changes when the program is replaced.
  std::string identity;
  std::vector<fs::path> readable;
};

/// `compiler` is the spec's choice, or "". Throws HarnessError, saying how to install it, if it is absent or broken.
Toolchain find_toolchain(const Sandbox& sandbox, const Cache& cache, const LanguageInfo& language,
                         const std::string& compiler);

}  // namespace tickmark
