// Finds each of several files in a student's work, so that none is ever taken for another.
#pragma once

#include <string>
#include <vector>

#include "intake/companions.hpp"
#include "intake/submission.hpp"

namespace tickmark {

/// As find_submission, which calls it if `wanted` names several files of the exam.
Submission find_several_files(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
                              const std::vector<fs::path>& ignored);

/// The search for one of them. `wanted` are its names alone, and other files' candidates have been ruled out.
Submission find_one_of_several(const Work& work, const std::vector<WantedFile>& wanted, WorkContents contents,
                               const FileChoice& choice);

/// The line of `chosen` that is for this file. If it is the exam's `only` one, the line need not say so.
FileChoice choice_for(const std::string& chosen, const std::string& exam_file, bool only);

/// How the examiner names a student's file. `exam_file` is "" in an exam of one.
std::string adjust_command(const std::string& student, const std::string& exam_file);

}  // namespace tickmark
