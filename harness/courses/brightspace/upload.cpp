// The grade book's export, where a heading is "Title Points Grade <Numeric MaxPoints:40 Weight:10>".
#include <algorithm>

#include "base/text.hpp"
#include "courses/brightspace/brightspace.hpp"
#include "courses/grade_sheet.hpp"

namespace tickmark {
namespace {

/// Weighted grades and scheme symbols are exported too, but Brightspace does not import marks from them.
std::vector<GradeColumn> points_columns(const std::vector<std::string>& headings) {
  std::vector<GradeColumn> columns;
  for (std::size_t position = 0; position < headings.size(); ++position) {
    const std::size_t end = to_lower(headings[position]).rfind(" points grade");
    if (end != std::string::npos) columns.push_back({position, headings[position].substr(0, end)});
  }
  return columns;
}

std::string max_points(const std::string& heading) {
  // A category's maximum may follow, as "CategoryMaxPoints".
  constexpr std::string_view kLabel = " maxpoints:";
  const std::size_t label = to_lower(heading).rfind(kLabel);
  if (label == std::string::npos) return "";
  const std::size_t start = label + kLabel.size();
  return heading.substr(start, heading.find_first_not_of("0123456789.,", start) - start);
}

}  // namespace

Rendered as_brightspace(const Gradebook& gradebook, const RenderOptions& options) {
  GradeSheet grades(gradebook, options, "the grades exported from Brightspace, with \"Points grade\" ticked");
  const Sheet& sheet = grades.sheet();
  if (sheet.columns({"OrgDefinedId", "Username"}).empty())
    grades.refuse("no column is headed \"OrgDefinedId\" or \"Username\"");
  const std::vector<std::string> headings = sheet.headings();
  const std::size_t column = grades.choose_column(points_columns(headings)).position;
  if (!sheet.column({"End-of-Line Indicator"}))
    grades.warn(*sheet.header(), "Brightspace needs a last column \"End-of-Line Indicator\", with # in every row");
  if (contains(to_lower(headings[column]), "<passfail"))
    grades.warn(*sheet.header(), "this grade item is pass or fail, so Brightspace may not keep the marks");
  for (const GradeRow& row : grades.match_rows()) grades.set_grade(row, column, max_points(headings[column]));
  return std::move(grades).finish();
}

}  // namespace tickmark
