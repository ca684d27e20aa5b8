// The Canvas gradebook's export, where an assignment's heading is "Title (id)".
#include "base/text.hpp"
#include "courses/canvas/canvas.hpp"
#include "courses/grade_sheet.hpp"

namespace tickmark {
namespace {

std::vector<GradeColumn> assignment_columns(const Sheet& sheet) {
  std::vector<GradeColumn> columns;
  const std::vector<std::string> headings = sheet.headings();
  for (std::size_t position = 0; position < headings.size(); ++position) {
    const std::string& heading = headings[position];
    const std::size_t open = heading.rfind('(');
    if (open == std::string::npos || !heading.ends_with(')')) continue;
    const std::string id = heading.substr(open + 1, heading.size() - open - 2);
    if (parse_integer(id)) columns.push_back({position, heading.substr(0, open), id});
  }
  return columns;
}

std::string points_possible(const Sheet& sheet, std::size_t column) {
  for (const std::size_t row : sheet.data_rows()) {
    if (folded(sheet.cell(row, 0)) == "pointspossible") return sheet.cell(row, column);
  }
  return "";
}

}  // namespace

Rendered as_canvas(const Gradebook& gradebook, const RenderOptions& options) {
  GradeSheet grades(gradebook, options, "the gradebook exported from Canvas");
  const Sheet& sheet = grades.sheet();
  if (!sheet.column({"ID"})) grades.refuse("no column is headed \"ID\"");
  const std::size_t column = grades.choose_column(assignment_columns(sheet)).position;
  const std::string maximum = points_possible(sheet, column);
  for (const GradeRow& row : grades.match_rows()) {
    const std::string before = sheet.cell(row.row, column);
    if (before == "EX" || before == "N/A") {
      grades.warn(row.row, student_label(row.student->result.student) + " has " + before + "; the row is unchanged");
    } else {
      grades.set_grade(row, column, maximum);
    }
  }
  return std::move(grades).finish();
}

}  // namespace tickmark
