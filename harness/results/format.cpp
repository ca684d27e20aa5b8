#include "results/format.hpp"

namespace tickmark {

int format_needed(const RunRecord& run) {
  // Format 1 has one offset for the whole year.
  const auto& late = run.exam.penalties.late;
  if (late && !late->zone.changes.empty()) return 2;
  return 1;
}

int format_needed(const StudentResult& /*result*/) { return 1; }

}  // namespace tickmark
