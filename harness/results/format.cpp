#include "results/format.hpp"

namespace tickmark {

int format_needed(const RunRecord& run) {
  // Format 1 has one offset for the whole year.
  const auto& late = run.exam.penalties.late;
  if (late && !late->zone.changes.empty()) return 2;
  Fraction sum;
  for (const QuestionOutline& question : run.exam.questions) sum += question.marks;
  return run.exam.has_hand_marks() || run.exam.capped(sum) < sum || run.has_hand_entries ? 2 : 1;
}

int format_needed(const StudentResult& /*result*/) { return 1; }

}  // namespace tickmark
