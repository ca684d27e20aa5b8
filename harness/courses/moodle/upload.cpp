// Moodle's offline grading worksheet. Its headings are in the user's language.
#include "courses/grade_sheet.hpp"
#include "courses/moodle/moodle.hpp"

namespace tickmark {
namespace {

std::size_t grade_column(GradeSheet& grades, const RenderOptions& options) {
  const std::string heading = options.column.empty() ? "Grade" : options.column;
  const auto column = grades.sheet().column({heading});
  if (!column) grades.refuse("no column is headed \"" + heading + "\" (in another language, name it with --column)");
  if (grades.sheet().column({"Scale"})) grades.refuse("this assignment is graded on a scale, not in points");
  return *column;
}

}  // namespace

Rendered as_moodle(const Gradebook& gradebook, const RenderOptions& options) {
  GradeSheet grades(gradebook, options, "the grading worksheet downloaded from Moodle");
  Sheet& sheet = grades.sheet();
  const std::size_t grade = grade_column(grades, options);
  const std::size_t maximum = sheet.column({"Maximum Grade"}).value_or(grade + 1);
  const auto changeable = sheet.column({"Grade can be changed"});
  const auto comments = sheet.column({"Feedback comments"});
  if (!comments) grades.warn(*sheet.header(), "no column is headed \"Feedback comments\", so only grades were written");
  for (const GradeRow& row : grades.match_rows()) {
    if (changeable && folded(sheet.cell(row.row, *changeable)) == "no") {
      grades.warn(row.row, "Moodle has locked the grade of " + student_label(row.student->result.student) +
                               "; the row is unchanged");
      continue;
    }
    grades.set_grade(row, grade, sheet.cell(row.row, maximum));
    if (comments) grades.set_comment(row, *comments, sheet.cell(row.row, *comments));
  }
  return std::move(grades).finish();
}

}  // namespace tickmark
