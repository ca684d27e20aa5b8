#pragma once

#include <string>

#include "kit/practice.hpp"

namespace tickmark {

/// A literal case as a YAML scalar: bare where that is allowed, so that a student can read it and copy it.
std::string case_yaml(const KeyCase& key_case);

/// A spec with no reference, for one language, that states every value.
std::string practice_key_text(const Exam& exam, const Practice& practice, const std::string& language);

}  // namespace tickmark
