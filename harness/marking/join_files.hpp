// The results of a student's several files, as one result and back again.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "intake/submission.hpp"
#include "key/answer_key.hpp"
#include "results/result.hpp"

namespace tickmark {

/// Each of `files` is as a Marker gave it, with its `exam_file`. The cases of one that is missing are
/// `not_implemented`, and those of one that could not be marked are `not_run`. It runs none of the student's own cases.
StudentResult join_files(const AnswerKey& key, const Student& student, const Submission& submission,
                         std::vector<StudentResult> files);

/// One of them again, with its questions. Nothing if `whole` has no such file, or is not to be trusted.
std::optional<StudentResult> result_of_file(const StudentResult& whole, const std::string& exam_file);

}  // namespace tickmark
