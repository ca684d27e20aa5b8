#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark {

struct RuleWarning {
  Location place;
  std::string text;
};

/// For each word of a rule that is taken for a function's name, but looks like a slip for a construct.
std::vector<RuleWarning> near_misses(const Interface& exam);

/// The same, each as a line that begins with its place.
std::vector<std::string> near_miss_lines(const Interface& exam);

}  // namespace tickmark
