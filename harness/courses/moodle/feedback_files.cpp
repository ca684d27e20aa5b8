// Moodle gives each folder's files to the participant whose number is in the folder's name or, for group work, to
// the members of the group that has that number.
#include <fmt/format.h>

#include <algorithm>
#include <set>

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

/// Under the number that the download gave the work.
void add_as_downloaded(Recipients& recipients, const MarkedStudent& marked) {
  const Student& student = marked.result.student;
  const auto folder = student.course_keys.find(course_key::kMoodleFolder);
  if (folder == student.course_keys.end()) {
    recipients.warnings.push_back(student_label(student) +
                                  " has no participant number; give the worksheet with --sheet");
  } else if (!parse_integer(student.id)) {
    recipients.warnings.push_back(student_label(student) +
                                  " is the default group, for which Moodle takes no feedback files");
  } else {
    const std::size_t name_end = folder->second.rfind('_' + student.id + '_');
    recipients.folders.emplace_back(name_part(folder->second.substr(0, name_end)) + folder->second.substr(name_end),
                                    &marked);
  }
}

Recipients from_download(const Gradebook& gradebook) {
  if (gradebook.run.course_system != "moodle") {
    throw InputError("these results are not of a Moodle download; give its grading worksheet with --sheet FILE");
  }
  Recipients recipients;
  for (const MarkedStudent& marked : gradebook.students) {
    if (marked.status() == Status::marked) {
      add_as_downloaded(recipients, marked);
    } else {
      recipients.warnings.push_back(student_label(marked.result.student) + " has no mark, and so no feedback");
    }
  }
  return recipients;
}

Recipients from_worksheet(const Gradebook& gradebook, const RenderOptions& options) {
  GradeSheet grades(gradebook, options, "the grading worksheet downloaded from Moodle");
  const RowKey identifier{RowKey::Kind::participant, grades.sheet().column({"Identifier"}).value_or(0)};
  Recipients recipients;
  const auto group = group_column(grades.sheet());
  std::set<const MarkedStudent*> groups;
  for (const GradeRow& row : grades.match_rows()) {
    const Student& student = row.student->result.student;
    if (row.is_member && student.course_keys.contains(course_key::kMoodleFolder)) {
      if (groups.insert(row.student).second) add_as_downloaded(recipients, *row.student);
      continue;
    }
    if (group && !grades.sheet().cell(row.row, *group).empty() &&
        !student.course_keys.contains(course_key::kMoodleFolder)) {
      grades.warn(row.row, student_label(student) +
                               " gets no feedback file: for group work Moodle wants the group's "
                               "number, which only its download gives");
      continue;
    }
    const std::string number = key_text(grades.sheet(), identifier, {.row = row.row});
    if (number.empty()) grades.refuse("a row has no identifier like \"Participant 417\"");
    // Every release accepts the final underscore.
    recipients.folders.emplace_back(fmt::format("{}_{}_assignsubmission_file_", name_part(row.name), number),
                                    row.student);
  }
  if (!groups.empty()) {
    recipients.warnings.emplace_back(
        "the folders bear the groups' numbers, which older releases of Moodle take for "
        "participants'; check the names in its preview before you confirm");
  }
  std::ranges::move(std::move(grades).warnings(), std::back_inserter(recipients.warnings));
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
