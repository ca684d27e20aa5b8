// The class at a glance, for the formats that people read. Its text is printable, each piece on one line.
#pragma once

#include <string>
#include <vector>

#include "feedback/gradebook.hpp"

namespace tickmark {

struct ClassTable {
  struct Column {
    std::string heading;
    bool numeric = false;
  };

  std::vector<Column> columns;
  /// One for each student. A column that would say nothing, such as that of names where none is known, is left out.
  std::vector<std::vector<std::string>> rows;
  /// "3 students: 2 marked, 1 missing. Out of 5: mean 4, median 4, lowest 3, highest 5."
  std::string statistics;
  /// The reason for each student who has no mark.
  std::vector<std::string> absences;
};

ClassTable class_table(const Gradebook& gradebook);

/// The reason why this student has no mark, with their id.
std::string absence_text(const StudentResult& result);

}  // namespace tickmark
