#pragma once

#include "feedback/hidden.hpp"
#include "feedback/model.hpp"

namespace tickmark {

Feedback feedback_for(const ExamOutline& exam, const MarkedStudent& student, HiddenCases hidden);

/// "1 mark", "2.5 visible marks"
std::string marks_phrase(const Fraction& amount, int decimals, std::string_view kind = "");

}  // namespace tickmark
