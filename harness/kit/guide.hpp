// The kit's files that are written for the student to read.
#pragma once

#include <string>

#include "key/answer_key.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// `paper` is the name of the question paper in the kit, or "".
std::string readme_text(const Exam& exam, const AnswerKey& practice, const Language& language,
                        const std::string& paper);

/// All comments, with examples from the practice cases.
std::string own_cases_template(const AnswerKey& practice);

}  // namespace tickmark
