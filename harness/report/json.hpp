// Reports in JSON.
#pragma once

#include <span>
#include <string>

#include "feedback/hidden.hpp"

namespace tickmark {

/// Follows docs/report.schema.json.
std::string report_json(const ExamOutline& exam, std::span<const MarkedStudent> students, HiddenCases hidden);

}  // namespace tickmark
