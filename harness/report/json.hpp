// Reports in JSON.
#pragma once

#include <span>
#include <string>

#include "report/gradebook.hpp"

namespace tickmark {

/// Follows docs/report.schema.json.
std::string report_json(const ExamOutline& exam, std::span<const MarkedStudent> students);

/// Gradescope's results.json, with a test for each question. A student who could not be marked gets no score, which
/// Gradescope shows as a failure of the autograder.
std::string gradescope_json(const ExamOutline& exam, const MarkedStudent& student);

}  // namespace tickmark
