#pragma once

#include "base/diagnostics.hpp"
#include "spec/exam.hpp"

namespace tickmark {

/// Reports whatever the exam asks that a permitted language, or its reference's, cannot do.
void check_languages(Exam& exam, Diagnostics& faults);

}  // namespace tickmark
