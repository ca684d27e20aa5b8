// Whether the examiner's decisions fit the exam and the class.
#pragma once

#include <optional>
#include <string>

#include "results/adjustments.hpp"
#include "results/result.hpp"
#include "results/run.hpp"

namespace tickmark {

struct Objection {
  std::string cause;
  std::string fix;
};

/// Why the adjustment cannot take effect as it is written, if so. `student` is the one it names, or null if unknown.
std::optional<Objection> objection_to(const Adjustment& adjustment, const RunRecord& run, const StudentResult* student);

/// The objection to an id that is not in the class.
Objection unknown_student(const std::string& id, const RunRecord& run);

}  // namespace tickmark
