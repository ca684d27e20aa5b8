// What a sheet of marks changes, given the marks that are already recorded.
#pragma once

#include <string>
#include <vector>

#include "results/hand_marks.hpp"

namespace tickmark {

struct SheetChanges {
  /// What to record.
  std::vector<HandEntry> entries;
  /// A line for each earlier mark that they replace with another, and each settlement that they end.
  std::vector<std::string> moves;
};

/// A row that repeats a mark is taken to be about the work for which that mark was given, unless `confirm` is set.
SheetChanges sheet_changes(const std::vector<HandEntry>& rows, HandMarks hand, bool confirm);

}  // namespace tickmark
