#include "batch/moves.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "batch/kept.hpp"
#include "results/hand_file.hpp"

namespace tickmark {

Moves::Moves(const ResultsFolder& folder, const Adjustments& adjustments)
    : adjustments_(AdjustmentHistory(folder).applied().value_or(adjustments)),
      hand_(read_hand_marks(folder)),
      earlier_run_(earlier_run(folder)) {}

void Moves::remember(const StudentResult& earlier) {
  if (!earlier_run_ || earlier.altered) return;
  try {
    const Score score = score_student(earlier_run_->exam, earlier, adjustments_, hand_);
    Standing standing{status_of(earlier, score), score.total};
    const std::scoped_lock lock(mutex_);
    earlier_.emplace(earlier.student.id, std::move(standing));
  } catch (const InputError&) {
    // A run that was killed had not reached this student, whose result is for an older exam still.
  }
}

void Moves::remember(const ResultsFolder& folder, const std::vector<StudentResult>& about_to_be_stored) {
  for (const StudentResult& result : about_to_be_stored) {
    if (const auto earlier = earlier_result(folder, result.student.id)) remember(*earlier);
  }
}

std::vector<std::string> Moves::describe(const Gradebook& now) const {
  if (!earlier_run_) return {};
  const auto text = [](const Standing& standing, const ExamOutline& exam) -> std::string {
    if (standing.status == Status::marked) return mark_text(standing.total, exam.marks, exam.decimals);
    if (standing.status == Status::awaiting) return "awaiting";
    return standing.status == Status::missing ? "missing" : "not marked";
  };
  std::vector<std::string> lines;
  for (const auto& [result, score] : now.students) {
    const auto found = earlier_.find(result.student.id);
    if (found == earlier_.end()) continue;
    const Standing& before = found->second;
    const Status status = status_of(result, score);
    if (before.status == status && before.total == score.total) continue;
    std::string line = fmt::format("{}: {} -> {}", result.student.id, text(before, earlier_run_->exam),
                                   text({status, score.total}, now.run.exam));
    const Fraction change = score.total - before.total;
    if (before.status == status) {
      line += fmt::format(" ({}{}{})", change > 0 ? "+" : "", change.decimal(now.run.exam.decimals),
                          score.awaiting ? " so far" : "");
    }
    lines.push_back(std::move(line));
  }
  for (const std::string& id : earlier_run_->student_ids) {
    if (now.find(id) == nullptr) lines.push_back(id + ": no longer in the cohort, so removed from the results");
  }
  return lines;
}

}  // namespace tickmark
