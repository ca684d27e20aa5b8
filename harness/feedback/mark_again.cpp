#include "feedback/mark_again.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

/// A result that was kept from an earlier run has not been marked since.
bool is_behind(const Gradebook& gradebook, const MarkedStudent& student, const Adjustment& adjustment) {
  return !student.result.kept_from.empty() || !gradebook.history.marking_knew(adjustment);
}

/// Whether cases of the voided case's group never ran, perhaps because of it.
bool was_cut_short(const ExamOutline& exam, const StudentResult& result, const Adjustment& voiding) {
  for (std::size_t q = 0; result.status == Status::marked && q < exam.questions.size(); ++q) {
    if (exam.questions[q].id != voiding.question) continue;
    const auto& groups = exam.questions[q].groups;
    for (std::size_t g = 0; g < groups.size(); ++g) {
      const auto& verdicts = result.questions[q].groups[g].verdicts;
      if (std::ranges::count(verdicts, Verdict::not_run) > 0 && groups[g].has_case(voiding.case_id)) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<std::string> reasons_to_mark_again(const Gradebook& gradebook, const Adjustments& adjustments) {
  std::vector<std::string> reasons;
  for (const Adjustment& choice : adjustments) {
    if (!is_chosen_file(adjustments, choice)) continue;
    const MarkedStudent* student = gradebook.find(choice.student);
    if (student == nullptr || !is_behind(gradebook, *student, choice)) continue;
    const StudentResult* part = student->result.find_file(chosen_as(choice.file));
    if ((part != nullptr ? *part : student->result).file == chosen_path(choice.file)) continue;
    reasons.push_back(fmt::format("run \"tickmark mark\" again to mark {} for {}", choice.file, choice.student));
  }
  for (const Adjustment& choice : gradebook.history.files_marked()) {
    if (gradebook.find(choice.student) == nullptr || latest_choice(adjustments, choice) != nullptr) continue;
    reasons.push_back(fmt::format("run \"tickmark mark\" again, since {} is no longer the file chosen for {}",
                                  choice.file, choice.student));
  }
  for (const Adjustment& voiding : gradebook.voids) {
    const auto students = std::ranges::count_if(gradebook.students, [&](const MarkedStudent& student) {
      return was_cut_short(gradebook.run.exam, student.result, voiding) && is_behind(gradebook, student, voiding);
    });
    if (students == 0) continue;
    reasons.push_back(fmt::format(
        "run \"tickmark mark\" again to finish the voided case's group, which a limit cut short for {} in question {}",
        counted(static_cast<std::size_t>(students), "student"), voiding.question));
  }
  return reasons;
}

}  // namespace tickmark
