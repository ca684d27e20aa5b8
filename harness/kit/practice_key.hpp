#pragma once

#include <string>

#include "kit/practice.hpp"

namespace tickmark {

/// A spec with no reference, for one language, that states every value.
std::string practice_key_text(const Practice& practice, const std::string& language);

}  // namespace tickmark
