// Students whose code is the same apart from names, layout and comments. Only the examiner ever sees this.
#pragma once

#include <string>
#include <vector>

#include "feedback/gradebook.hpp"
#include "review/starters.hpp"

namespace tickmark {

struct SameCode {
  /// Their ids, in order.
  std::vector<std::string> students;
  /// The first line of each definition that they share, in the first student's file. None if it is the whole file.
  std::vector<int> lines;
  /// In an exam of several files: its name for the one in question.
  std::string exam_file;

  /// "the whole file", "the definitions at lines 3 and 20 of s100"
  [[nodiscard]] std::string extent() const;
};

/// Whole files first. The starter's code does not count, and nor does an answer that many would write alike because it
/// is short.
std::vector<SameCode> find_same_code(const Gradebook& gradebook, const Starters& starters);

}  // namespace tickmark
