// Tests an exam before anyone sits it.
#pragma once

#include <functional>
#include <string>

#include "base/parallel.hpp"
#include "verify/testbed.hpp"

namespace tickmark {

struct VerifyOptions {
  /// How many other seeds to try.
  std::size_t seeds = 0;
  bool mutants = false;
};

struct Verification {
  std::size_t faults = 0;
  std::size_t warnings = 0;
  std::size_t unchecked = 0;

  /// The report's last line.
  [[nodiscard]] std::string text() const;
};

/// Gives `show` each section as it is finished; `progress` counts mutants. Throws LocatedError if the spec has no
/// reference that builds, and HarnessError if the machine cannot run the reference.
Verification verify_exam(const Testbed& testbed, const VerifyOptions& options,
                         const std::function<void(const Section&)>& show, const Progress& progress);

}  // namespace tickmark
