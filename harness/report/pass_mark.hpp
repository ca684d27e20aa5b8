// The --min-mark of a pipeline.
#pragma once

#include <string_view>

#include "feedback/gradebook.hpp"

namespace tickmark {

/// Reads marks, or a percentage such as "40%" of the marks that can be earned here. Throws InputError.
Deduction parse_pass_mark(std::string_view text);

/// Whether every student has a mark, and one that is exactly at least that. Unjudged marks are not held against them.
bool everyone_reaches(const Gradebook& gradebook, const Deduction& pass_mark);

}  // namespace tickmark
