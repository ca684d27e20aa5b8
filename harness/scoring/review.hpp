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

  [[nodiscard]] std::string text() const { return cause + "; " + fix; }
};

/// Why the adjustment cannot take effect as it is written, if so. `student` is the one it names, or null if unknown.
std::optional<Objection> objection_to(const Adjustment& adjustment, const RunRecord& run, const StudentResult* student);

/// Why `marks` cannot be given by hand for that criterion, if so.
std::optional<Objection> hand_objection(const ExamOutline& exam, const std::string& question,
                                        const std::string& criterion, const Fraction& marks);

/// The objections to an id that is not in the class, or not in the exam.
Objection unknown_student(const std::string& id, const RunRecord& run);
Objection unknown_question(const std::string& id, const ExamOutline& exam);

}  // namespace tickmark
