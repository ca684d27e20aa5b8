#include "results/format.hpp"

#include <algorithm>

namespace tickmark {

int format_needed(const RunRecord& run) {
  if (run.exam.has_rules) return 3;
  if (run.exam.follow_through) return 3;
  if (!run.exam.files().empty()) return 3;
  // Format 1 has one offset for the whole year.
  const auto& late = run.exam.penalties.late;
  if (late && !late->zone.changes.empty()) return 2;
  Fraction sum;
  for (const QuestionOutline& question : run.exam.questions) sum += question.marks;
  return run.exam.has_hand_marks() || run.exam.capped(sum) < sum || run.has_hand_entries ? 2 : 1;
}

int format_needed(const StudentResult& result) {
  for (const QuestionResult& question : result.questions) {
    for (const GroupResult& group : question.groups) {
      if (std::ranges::count(group.verdicts, Verdict::rule_broken) > 0) return 3;
    }
  }
  const auto recovers = [](const QuestionResult& question) { return !question.recoveries.empty(); };
  return std::ranges::any_of(result.questions, recovers) ? 3 : 1;
}

}  // namespace tickmark
