// A key without its answers, as results store it.
#pragma once

#include "key/answer_key.hpp"
#include "results/run.hpp"

namespace tickmark {

ExamOutline outline_of(const AnswerKey& key);

/// The record of a run of this exam, with nothing yet about any cohort.
RunRecord record_of(const AnswerKey& key);

}  // namespace tickmark
