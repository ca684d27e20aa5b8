// Which of a student's files each part of their feedback is about.
#pragma once

#include <vector>

#include "feedback/model.hpp"
#include "results/run.hpp"

namespace tickmark {

std::vector<FileFeedback> files_of(const StudentResult& result);

/// Among several files, it also says so if the question failed because its file is missing or does not compile.
void name_file(const ExamOutline& exam, const QuestionOutline& outline, const StudentResult& result,
               QuestionFeedback& question);

/// An examiner's comment is stored with a line of all the student's files together. This makes it a line of one.
void place_in_its_file(const StudentResult& result, SourceComment& comment);

}  // namespace tickmark
