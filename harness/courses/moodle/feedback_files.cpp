// Moodle gives each folder's files to the participant whose number is in the folder's name.
#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "courses/grade_sheet.hpp"
#include "courses/moodle/moodle.hpp"
#include "intake/archive.hpp"
#include "intake/course_keys.hpp"
#include "intake/row_keys.hpp"
#include "report/html.hpp"

namespace tickmark {
namespace {

struct Recipients {
  /// Each student with their folder.
  std::vector<std::pair<std::string, const MarkedStudent*>> folders;
  std::vector<std::string> warnings;
};

/// Moodle splits the name at underscores, and does not check the first part.
std::string name_part(const std::string& name) {
  std::string part = printable_line(abbreviate(name, 100));
  std::ranges::replace_if(
      part, [](char c) { return c == '_' || c == '/' || c == '\\'; }, ' ');
  return part.empty() || part[0] == '.' || part[0] == '~' ? "Participant" : part;
}

Recipients from_download(const Gradebook& gradebook) {
  if (gradebook.run.course_system != "moodle") {
    throw InputError("these results are not of a Moodle download; give its grading worksheet with --sheet FILE");
  }
  Recipients recipients;
  for (const MarkedStudent& marked : gradebook.students) {
    const Student& student = marked.result.student;
    const auto folder = student.course_keys.find(course_key::kMoodleFolder);
    if (marked.result.status != Status::marked) {
      recipients.warnings.push_back(student_label(student) + " has no mark, and so no feedback");
    } else if (folder == student.course_keys.end() || !parse_integer(student.id)) {
      recipients.warnings.push_back(student_label(student) +
                                    " has no participant number; give the worksheet with --sheet");
    } else {
      const std::size_t name_end = folder->second.rfind('_' + student.id + '_');
      recipients.folders.emplace_back(name_part(folder->second.substr(0, name_end)) + folder->second.substr(name_end),
                                      &marked);
    }
  }
  return recipients;
}

Recipients from_worksheet(const Gradebook& gradebook, const RenderOptions& options) {
  GradeSheet grades(gradebook, options, "the grading worksheet downloaded from Moodle");
  const RowKey identifier{RowKey::Kind::participant, grades.sheet().column({"Identifier"}).value_or(0)};
  Recipients recipients;
  for (const GradeRow& row : grades.match_rows()) {
    const std::string number = key_text(grades.sheet(), identifier, {.row = row.row});
    if (number.empty()) grades.refuse("a row has no identifier like \"Participant 417\"");
    // Every release accepts the final underscore.
    recipients.folders.emplace_back(fmt::format("{}_{}_assignsubmission_file_", name_part(row.name), number),
                                    row.student);
  }
  recipients.warnings = std::move(grades).warnings();
  return recipients;
}

}  // namespace

Rendered as_moodle_feedback(const Gradebook& gradebook, const RenderOptions& options) {
  Recipients recipients = options.sheet.empty() ? from_download(gradebook) : from_worksheet(gradebook, options);

  ZipWriter zip;
  for (const auto& [folder, student] : recipients.folders) {
    const Feedback feedback = feedback_for(gradebook.run.exam, *student, for_students(gradebook.run));
    zip.add(folder + "/feedback.html", student_page(feedback));
    zip.add(folder + "/feedback.txt", feedback_text(feedback));
  }
  return {.content = std::move(zip).finish(), .warnings = std::move(recipients.warnings)};
}

}  // namespace tickmark
