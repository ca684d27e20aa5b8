#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "results/verdict.hpp"

namespace tickmark {

/// What one call did, before anyone has judged it.
struct Outcome {
  /// `passed` if it gave a well-formed value, and `exception` if it failed in the language's own way.
  Verdict verdict = Verdict::passed;
  /// Encoded, and checked against the result type. For steps it is the counted result of each one that was completed,
  /// whatever the verdict, which is that of the next step, or else of destroying the objects.
  std::string value;
  /// For a student: what happened, if there is no value.
  std::string detail;
  /// The start of what it printed.
  std::string output;
  /// Whether it used over half of a limit.
  bool near_limit = false;
  /// The line of the solution that `detail` names, or 0.
  int line = 0;
  /// What confinement refused, if that may have changed this outcome: "writing to a file (openat)".
  std::string refused;
  /// What it tried, in this call or while loading, that a person should hear of even if the answer is right.
  std::string misbehaviour;
  /// Whether its Doubles have passed through a float.
  bool single_precision = false;
  /// If it named its exception: its language's id, then the class and those that it extends, separated by spaces.
  std::string exception;
  /// If the function watches its arguments: the first that it changed, and in which step. From 1, or 0 for none.
  int changed_argument = 0;
  int changing_step = 0;
  /// If nothing was run because the plugin lacks a function, or lists it with another type: that function's name.
  std::string uncallable;

  [[nodiscard]] bool has_value() const { return verdict == Verdict::passed; }
  [[nodiscard]] bool misbehaved_in_call() const { return !refused.empty() && refused == misbehaviour; }
  [[nodiscard]] bool timed_out() const { return verdict == Verdict::time_limit || verdict == Verdict::output_limit; }
  [[nodiscard]] bool reached_limit() const {
    return timed_out() || verdict == Verdict::memory_limit || verdict == Verdict::stack_overflow;
  }
};

/// Each step's result, from the value of an outcome of several steps.
std::vector<std::string> results_in(std::string_view value);

/// "crash: SIGSEGV ..." for an outcome that has no value.
std::string failure_text(const Outcome& outcome);

/// The first line of `file` that a message names, as in "lists.py:12", "Lists.hs:12:5" or "Lists.hs:(12,1)-(13,9)", or
/// 0.
int line_named_in(std::string_view message, std::string_view file);

}  // namespace tickmark
