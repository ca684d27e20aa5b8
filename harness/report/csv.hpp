#pragma once

#include <string>

#include "feedback/gradebook.hpp"

namespace tickmark {

/// For spreadsheets in other locales.
struct CsvStyle {
  bool semicolons = false;
  bool decimal_comma = false;
  /// Excel needs one to read the file as UTF-8.
  bool byte_order_mark = false;
};

/// marks.csv: a row of headings, then one for each student.
std::string marks_csv(const Gradebook& gradebook, CsvStyle style = {});

}  // namespace tickmark
