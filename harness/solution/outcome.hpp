#pragma once

#include <cstdint>
#include <string>

#include "results/verdict.hpp"

namespace tickmark {

/// What one call did, before anyone has judged it.
struct Outcome {
  /// `passed` if it gave a well-formed value, and `exception` if it failed in the language's own way.
  Verdict verdict = Verdict::passed;
  /// Encoded, and checked against the result type.
  std::string value;
  /// For a student: what happened, if there is no value.
  std::string detail;
  /// The start of what it printed.
  std::string output;
  /// Whether it used over half of a limit.
  bool near_limit = false;

  [[nodiscard]] bool has_value() const { return verdict == Verdict::passed; }
  [[nodiscard]] bool timed_out() const { return verdict == Verdict::time_limit || verdict == Verdict::output_limit; }
  [[nodiscard]] bool reached_limit() const {
    return timed_out() || verdict == Verdict::memory_limit || verdict == Verdict::stack_overflow;
  }
};

/// "crash: SIGSEGV ..." for an outcome that has no value.
std::string failure_text(const Outcome& outcome);

}  // namespace tickmark
