// Finds the question or case that the examiner means. These throw Objection if there is none.
#pragma once

#include <string>
#include <string_view>

#include "feedback/gradebook.hpp"

namespace tickmark {

/// Takes "5a", "5A" or "q5a".
std::size_t question_position(const ExamOutline& exam, const std::string& typed);

/// The id of a case, given as "GROUP:CASE", each counted from 1, or as its call. The call may be spaced
/// in any way, be followed by "== value", or be as a student's failure shows it.
std::string find_case(const Gradebook& gradebook, const std::string& question, std::string_view typed);

/// Each case of a question with its "GROUP:CASE" and the number of students who pass it. Throws InputError.
std::string case_list(const Gradebook& gradebook, const std::string& question);

}  // namespace tickmark
