// Rules on how a solution is written: `require` and `forbid`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostics.hpp"

namespace tickmark {

namespace construct {
inline constexpr const char* kRecursion = "recursion";
inline constexpr const char* kLoops = "loops";
inline constexpr const char* kComprehensions = "comprehensions";
inline constexpr const char* kMutation = "mutation";
}  // namespace construct

struct MethodRule {
  /// A construct, or else the name of a function or module.
  std::string word;
  bool is_required = false;
  /// Whether breaking it takes no marks.
  bool only_flags = false;
  Location place;

  [[nodiscard]] bool names_construct() const;
  /// "must use recursion", "must not change its arguments".
  [[nodiscard]] std::string text() const;
};

using MethodRules = std::vector<MethodRule>;

/// Null if there is none.
const MethodRule* find_rule(const MethodRules& rules, std::string_view word, bool is_required);

/// "It must use recursion, and must not use loops or sum.", or "" if there are none.
std::string rules_sentence(std::string_view subject, const MethodRules& rules);

}  // namespace tickmark
