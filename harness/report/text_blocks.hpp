// The parts of a student's feedback as plain text, for every format that holds some. All the text is printable, but may
// still need escaping for its format. A block is whole lines, or empty; a name or a line has no line feed.
#pragma once

#include <string>

#include "feedback/model.hpp"

namespace tickmark {

/// "Student One (s100)"
std::string student_name(const Feedback& feedback);
std::string notes_block(const Feedback& feedback);
/// What the compiler said, and what was set aside.
std::string build_block(const Feedback& feedback);
std::string own_cases_block(const Feedback& feedback);
/// What examiners wrote about the source.
std::string comments_block(const Feedback& feedback);
/// Every rubric, and then those comments, for a format that has no other place for them.
std::string by_hand_block(const Feedback& feedback);
/// Adjustments, the cap and penalties.
std::string moderation_block(const Feedback& feedback);
/// "Total: 3 of 5 marks", or why there is no mark.
std::string total_line(const Feedback& feedback);
std::string caveats_block(const Feedback& feedback);

std::string rubric_block(const QuestionFeedback& question);
std::string causes_block(const QuestionFeedback& question);
/// The diagnosis and follow-through.
std::string advice_block(const QuestionFeedback& question);

std::string group_name(const GroupFeedback& group);
/// "1 of 2 marks; 3 of 6 cases passed"
std::string tally_line(const GroupFeedback& group);
/// Its own failures, and its hint. `file` is the solution's name.
std::string failures_block(const GroupFeedback& group, std::string_view file);

}  // namespace tickmark
