// What filling in any course system's grade sheet has in common. An upload is the examiner's own sheet with
// only grades and comments changed, and a comment shows only what its student may see. Making one throws InputError if
// the sheet is not that system's, matches nobody, or leaves the column in doubt.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "base/sheet.hpp"
#include "report/formats.hpp"

namespace tickmark {

/// A column that could take the grades.
struct GradeColumn {
  std::size_t position = 0;
  /// Its heading, less what the system adds.
  std::string title;
  /// The system's number for it, if any.
  std::string id;
};

struct GradeRow {
  std::size_t row = 0;
  const MarkedStudent* student = nullptr;
  /// As the sheet has it.
  std::string name;
  /// Whether the work is that of the row's group.
  bool is_member = false;
};

class GradeSheet {
 public:
  /// Reads `options.sheet`, which `what` describes in messages. Both references must outlive the object.
  GradeSheet(const Gradebook& gradebook, const RenderOptions& options, const std::string& what);

  [[nodiscard]] Sheet& sheet() { return sheet_; }
  [[noreturn]] void refuse(const std::string& cause) const;
  void warn(std::size_t row, const std::string& text);

  /// The one that --column names, or else the only one, or else the one titled as the exam is.
  GradeColumn choose_column(const std::vector<GradeColumn>& columns);

  /// The rows of students who have a mark. Warns of every other row and student.
  std::vector<GradeRow> match_rows();

  /// `maximum` is the column's as the sheet writes it, or empty. It also shows which decimal mark to use.
  void set_grade(const GradeRow& row, std::size_t column, const std::string& maximum);
  /// Adds feedback to `existing_html`, in place of any that an earlier upload put there.
  void set_comment(const GradeRow& row, std::size_t column, const std::string& existing_html);

  Rendered finish() &&;
  [[nodiscard]] std::vector<std::string> warnings() && { return std::move(warnings_); }

 private:
  const Gradebook& gradebook_;
  const RenderOptions& options_;
  std::string what_;
  Sheet sheet_;

  std::vector<std::string> warnings_;
  bool warned_of_maximum_ = false;
};

/// "s100 (Student One)"
std::string student_label(const Student& student);

}  // namespace tickmark
