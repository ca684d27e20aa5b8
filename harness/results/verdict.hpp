#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tickmark {

/// How one case ended. Only `passed` earns marks.
enum class Verdict : std::uint8_t {
  passed,
  wrong_answer,
  exception,
  crash,
  stack_overflow,
  time_limit,
  memory_limit,
  output_limit,
  exited,
  forbidden_action,
  malformed_value,
  not_implemented,
  wrong_signature,
  does_not_compile,
  /// The solution could not be loaded, so nothing was called.
  load_failure,
  /// The right value, but a sanitizer found an error, and the spec counts those.
  memory_error,
  /// It failed as "== error" asks, but the function passes no ordinary case.
  unearned_error,
  /// The right outcome, from a function that breaks one of the exam's rules on method.
  rule_broken,
  /// Earlier cases of its group ran into a limit.
  not_run,
  /// Only in a kit: several answers are right, this is not the listed one, and only the reference can tell.
  unjudged,
};

/// For people: "wrong answer", "exited before returning".
std::string_view verdict_text(Verdict verdict);

/// For files and programs: "wrong-answer", "exited". These never change.
std::string_view verdict_id(Verdict verdict);
std::optional<Verdict> verdict_from_id(std::string_view id);

}  // namespace tickmark
