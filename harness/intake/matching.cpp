#include "intake/matching.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "intake/submission.hpp"

namespace tickmark {
namespace {

using State = Submission::State;

/// One very long name should not push every row off the screen.
constexpr std::size_t kWidestLabel = 40;

std::string label(const Student& student) {
  return printable_line(student.name.empty() || student.name == student.id ? student.id
                                                                           : student.id + "  " + student.name);
}

std::string outcome(const Submission& submission) {
  if (std::ranges::count(submission.each_file(), State::found, &Submission::state) > 0) {
    std::vector<std::string> files;
    for (const Submission& part : submission.each_file()) {
      files.push_back(part.state == State::found
                          ? fmt::format("{} ({})", part.solution.name, part.language)
                          : part.exam_file + (part.state == State::missing ? " missing" : " undecided"));
    }
    return join(files, ", ") + (submission.state == State::found ? "" : ": " + submission.reason_and_remedy());
  }
  return (submission.state == State::missing ? "missing: " : "undecided: ") + submission.reason_and_remedy();
}

}  // namespace

std::string matching_text(const Cohort& cohort, const std::vector<WantedFile>& wanted,
                          const std::function<std::string(const std::string& id)>& chosen_file,
                          const std::vector<fs::path>& ignored) {
  std::size_t width = 0;
  for (const Work& work : cohort.students) width = std::max(width, display_width(label(work.student)));
  width = std::min(width, kWidestLabel);

  std::string text;
  std::map<State, std::size_t> counts;
  for (const Work& work : cohort.students) {
    const Submission submission = find_submission(work, wanted, chosen_file(work.student.id), ignored);
    ++counts[submission.state];
    const std::string who = label(work.student);
    text +=
        who + std::string(width - std::min(width, display_width(who)) + 2, ' ') + printable_line(outcome(submission));
    text += submission.flags.empty() ? "\n" : fmt::format("  [{}]\n", join(submission.flags, " "));
    for (const std::string& note : submission.notes) text += "    note: " + printable_line(note) + '\n';
  }
  if (!cohort.warnings.empty()) text += '\n';
  for (const std::string& warning : cohort.warnings) text += "warning: " + printable_line(warning) + '\n';
  const std::string source =
      cohort.course_system == "folder" ? "" : " in a " + course_system_title(cohort.course_system) + " download";
  return text + fmt::format("\n{}{}: {} to mark, {} missing, {} undecided.\n",
                            counted(cohort.students.size(), "student"), source, counts[State::found],
                            counts[State::missing], counts[State::undecided]);
}

}  // namespace tickmark
