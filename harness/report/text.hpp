// Reports for a terminal or a text file.
#pragma once

#include <string>

#include "report/account.hpp"
#include "report/gradebook.hpp"

namespace tickmark {

struct TextStyle {
  bool colour = false;
};

/// One student's marks, and an explanation of each failure.
std::string feedback_text(const ExamOutline& exam, const MarkedStudent& student, TextStyle style = {});

/// What feedback says under one question's heading. Empty if all is well.
std::string question_text(const QuestionAccount& question, TextStyle style = {});

/// A table of the class, with a line of statistics and the reason for each student who has no mark.
std::string summary_text(const Gradebook& gradebook, TextStyle style = {});

}  // namespace tickmark
