#include "rules/warnings.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace tickmark {
namespace {

/// Or "".
std::string construct_meant(const std::string& word) {
  const std::string lower = to_lower(word);
  if (has_word("for while do goto iteration looping", lower) || lower.ends_with("loop") || lower.ends_with("loops"))
    return construct::kLoops;
  if (contains(lower, "comprehen")) return construct::kComprehensions;
  if (lower.starts_with("recurs")) return construct::kRecursion;
  if (lower.starts_with("mutat")) return construct::kMutation;
  if (has_word("lops lopos loosp lopps looops", lower)) return construct::kLoops;
  // Real names, such as "lookup" and "locals", are as close to "loops" as `nearest` asks.
  return nearest(lower, {construct::kRecursion, construct::kComprehensions, construct::kMutation});
}

}  // namespace

std::vector<RuleWarning> near_misses(const Interface& exam) {
  std::vector<RuleWarning> warnings;
  const auto check = [&](const MethodRules& rules) {
    for (const MethodRule& rule : rules) {
      if (rule.names_construct() || exam.find_function(rule.word) != nullptr) continue;
      if (const std::string meant = construct_meant(rule.word); !meant.empty()) {
        warnings.push_back({rule.place, fmt::format("\"{}\" is taken as the name of a function or module; did you mean "
                                                    "the construct \"{}\"?",
                                                    rule.word, meant)});
      }
    }
  };
  check(exam.method);
  for (const Function& function : exam.functions) check(function.method);
  return warnings;
}

std::vector<std::string> near_miss_lines(const Interface& exam) {
  std::vector<std::string> lines;
  for (const auto& [place, text] : near_misses(exam)) lines.push_back(place.text() + ": " + text);
  return lines;
}

}  // namespace tickmark
