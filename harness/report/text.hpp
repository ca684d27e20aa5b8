// Reports for a terminal or a text file.
#pragma once

#include <string>

#include "feedback/gradebook.hpp"
#include "feedback/model.hpp"

namespace tickmark {

struct TextStyle {
  bool colour = false;
};

/// One student's marks, and an explanation of each failure.
std::string feedback_text(const Feedback& feedback, TextStyle style = {});

/// What feedback says under one question's heading. Empty if all is well. `file` is the solution's name.
std::string question_text(const QuestionFeedback& question, TextStyle style = {});

/// A table of the class, with a line of statistics and the reason for each student who has no mark.
std::string summary_text(const Gradebook& gradebook, TextStyle style = {});

}  // namespace tickmark
