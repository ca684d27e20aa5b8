// Tests an exam before anyone sits it.
#pragma once

#include <functional>
#include <string>

#include "batch/mark_cohort.hpp"
#include "key/context.hpp"
#include "verify/section.hpp"

namespace tickmark {

struct VerifyOptions {
  unsigned jobs = 1;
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

/// Gives `show` each section as it is finished; `progress` counts mutants. Throws LocatedError if the spec is faulty or
/// has no reference, and HarnessError if the machine cannot run the reference.
Verification verify_exam(const ExamContext& context, const VerifyOptions& options,
                         const std::function<void(const Section&)>& show, const Progress& progress);

}  // namespace tickmark
