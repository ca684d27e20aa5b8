#include "moderation/moderate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "moderation/cases.hpp"
#include "report/directives.hpp"
#include "report/publish.hpp"

namespace tickmark {
namespace {

using Action = Adjustment::Action;

std::string decision_text(const Adjustment& adjustment, int decimals) {
  const std::string marks = adjustment.marks.decimal(decimals);
  const std::string who = adjustment.everyone ? "everyone" : adjustment.student;
  switch (adjustment.action) {
    case Action::set: return fmt::format("{}: question {} set to {}", who, adjustment.question, marks);
    case Action::add: return fmt::format("{}: {} added to question {}", who, marks, adjustment.question);
    case Action::penalty: return fmt::format("{}: penalty of {}", who, marks);
    case Action::extension: return fmt::format("{}: deadline extended to {}", who, deadline_text(adjustment));
    case Action::file: return fmt::format("{}: the file to mark is {}", adjustment.student, adjustment.file);
    case Action::follow_through:
      return fmt::format("{}: {} of the follow-through marks{}", who, share_text(adjustment.marks),
                         adjustment.question.empty() ? "" : " in question " + adjustment.question);
    case Action::void_case: break;
  }
  return fmt::format("everyone: question {} voids {}", adjustment.question, adjustment.case_id);
}

/// "s100: total 3 -> 4 (+1); question 2: 1 -> 2", or nothing if no mark moved.
std::string movement_text(const ExamOutline& exam, const MarkedStudent& student, const Score& before) {
  const auto arrow = [&](const Fraction& from, const Fraction& to, const Fraction& full) {
    return mark_text(from, full, exam.decimals) + " -> " + mark_text(to, full, exam.decimals);
  };
  const Score& after = student.score;
  std::string questions;
  for (std::size_t q = 0; q < after.questions.size(); ++q) {
    if (after.questions[q].final == before.questions[q].final) continue;
    questions += fmt::format("; question {}: {}", exam.questions[q].id,
                             arrow(before.questions[q].final, after.questions[q].final, exam.questions[q].marks));
  }
  if (questions.empty() && after.total == before.total) return "";
  if (student.status() != Status::marked)
    return log_line(fmt::format("  {}: {}{}", student.result.student.id, status_id(student.status()), questions)) +
           '\n';
  const Fraction change = after.total - before.total;
  return log_line(fmt::format("  {}: total {} ({}{}){}", student.result.student.id,
                              arrow(before.total, after.total, exam.marks), change < 0 ? "" : "+",
                              change.decimal(exam.decimals), questions)) +
         '\n';
}

}  // namespace

Moderated moderate(const fs::path& path, const std::vector<TypedDecision>& requests) {
  // open() comes first because it never makes a folder.
  const ResultsFolder folder = ResultsFolder::open_for_writing(ResultsFolder::open(path).path());
  Gradebook gradebook = load_gradebook(folder);
  const Adjustments added = resolve_requests(requests, gradebook, read_adjustments(folder.adjustments_path()), now());
  append_adjustments(folder.adjustments_path(), added);
  std::size_t withdrawn = 0;
  if (requests.empty()) {
    withdrawn = gradebook.history.losses(read_adjustments(folder.adjustments_path())).size();
    if (const auto applied = gradebook.history.applied()) score_gradebook(gradebook, *applied);
    confirm_losses(folder);
    gradebook.history = AdjustmentHistory(folder);
  }
  std::vector<Score> before;
  before.reserve(gradebook.students.size());
  for (MarkedStudent& student : gradebook.students) before.push_back(std::move(student.score));
  score_gradebook(gradebook, read_adjustments(folder.adjustments_path()));
  publish(folder, gradebook);

  Moderated moderated{.warnings = gradebook.warnings};
  moderated.text = added.empty() ? "The marks and reports now follow adjustments.yaml.\n"
                                 : fmt::format("Recorded {}:\n", counted(added.size(), "adjustment"));
  if (withdrawn > 0)
    moderated.text += fmt::format("It no longer holds {}.\n", counted(withdrawn, "earlier adjustment"));
  for (const Adjustment& adjustment : added) {
    moderated.text += log_line("  " + decision_text(adjustment, gradebook.run.exam.decimals)) + '\n';
  }
  std::string moved;
  for (std::size_t i = 0; i < before.size(); ++i)
    moved += movement_text(gradebook.run.exam, gradebook.students[i], before[i]);
  moderated.text += moved.empty() ? "No mark moved.\n" : "Marks that moved:\n" + moved;
  return moderated;
}

std::string adjustment_list(const Gradebook& gradebook, const Adjustments& adjustments) {
  const ExamOutline& exam = gradebook.run.exam;
  std::string text;
  for (const Adjustment& adjustment : adjustments) {
    text += log_line(decision_text(adjustment, exam.decimals)) + '\n';
    std::vector<std::string> origin{adjustment.who, adjustment.when == 0 ? "" : time_text(adjustment.when),
                                    adjustment.why};
    std::erase(origin, "");
    text += log_line("  " + join(origin, ", ")) + '\n';
    const MarkedStudent* student = gradebook.find(adjustment.student);
    if (student == nullptr || !adjustment.automatic) continue;
    for (std::size_t q = 0; q < student->score.questions.size(); ++q) {
      const Fraction& automatic = student->score.questions[q].unadjusted;
      if (exam.questions[q].id != adjustment.question || student->score.questions[q].awaiting ||
          automatic == *adjustment.automatic)
        continue;
      text += fmt::format("  the automatic mark has since moved from {} to {}\n",
                          adjustment.automatic->decimal(exam.decimals), automatic.decimal(exam.decimals));
    }
  }
  return text.empty() ? "No adjustments have been made.\n" : text;
}

}  // namespace tickmark
