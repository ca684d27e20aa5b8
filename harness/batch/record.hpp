#pragma once

#include "key/answer_key.hpp"

namespace tickmark {

/// The record of a run of this exam, with nothing yet about any cohort.
RunRecord record_of(const Exam& exam, const AnswerKey& key);

std::string digest_of_ids(const std::vector<std::string>& ids);

/// The spec and the reference, which are never anyone's submission.
std::vector<fs::path> examiners_files(const Exam& exam);

}  // namespace tickmark
