// The Grade Center's download, where a column's heading is "Title [Total Pts: 40 Score] |id".
#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "courses/blackboard/blackboard.hpp"
#include "courses/grade_sheet.hpp"

namespace tickmark {
namespace {

std::vector<GradeColumn> grade_columns(const std::vector<std::string>& headings) {
  std::vector<GradeColumn> columns;
  for (std::size_t position = 0; position < headings.size(); ++position) {
    const std::string& heading = headings[position];
    const std::size_t bar = heading.rfind('|');
    // Calculated columns, such as the total, are out of "up to" so much.
    if (bar == std::string::npos || !parse_integer(heading.substr(bar + 1)) || contains(heading, ": up to ")) continue;
    columns.push_back({position, heading.substr(0, std::min(heading.rfind('['), bar)), heading.substr(bar + 1)});
  }
  return columns;
}

std::string total_points(const std::string& heading, const GradeColumn& column) {
  const std::size_t start = heading.find_first_of("0123456789|", column.title.size());
  return heading.substr(start, heading.find_first_not_of("0123456789.,", start) - start);
}

/// How the column shows its grades, such as "Score", "Percentage" or "Letter". Empty if the heading does not say.
std::string display_of(const std::string& heading, const GradeColumn& column) {
  const std::size_t close = heading.rfind(']');
  const std::size_t digit = heading.find_last_of("0123456789", close);
  if (close == std::string::npos || digit == std::string::npos || digit < column.title.size()) return "";
  return std::string(trim(heading.substr(digit + 1, close - digit - 1)));
}

/// Comments belong to the nearest column of grades on their left.
std::optional<std::size_t> column_after(const std::vector<std::string>& headings, std::size_t grade,
                                        std::string_view wanted) {
  for (std::size_t position = grade + 1; position < headings.size() && !contains(headings[position], "|"); ++position) {
    if (folded(headings[position]) == folded(wanted)) return position;
  }
  return std::nullopt;
}

}  // namespace

Rendered as_blackboard(const Gradebook& gradebook, const RenderOptions& options) {
  GradeSheet grades(gradebook, options, "the sheet downloaded from Blackboard's Grade Center");
  Sheet& sheet = grades.sheet();
  const std::vector<std::string> headings = sheet.headings();
  const GradeColumn column = grades.choose_column(grade_columns(headings));
  const std::string maximum = total_points(headings[column.position], column);
  if (const std::string display = display_of(headings[column.position], column);
      !display.empty() && folded(display) != "score") {
    grades.warn(*sheet.header(),
                fmt::format("the marks are in points, but this column shows \"{}\", so Blackboard may misread them; "
                            "set its primary display to Score, and download the sheet again",
                            display));
  }
  const auto comments = column_after(headings, column.position, "Feedback to Learner");
  const auto format = column_after(headings, column.position, "Feedback Format");
  for (const GradeRow& row : grades.match_rows()) {
    grades.set_grade(row, column.position, maximum);
    if (!comments || !format) continue;
    const std::string existing = sheet.cell(row.row, *comments);
    grades.set_comment(row, *comments, sheet.cell(row.row, *format) == "HTML" ? existing : escape_html(existing));
    sheet.set(row.row, *format, "HTML");
  }
  return std::move(grades).finish();
}

}  // namespace tickmark
