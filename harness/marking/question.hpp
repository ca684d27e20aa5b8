#pragma once

#include "key/answer_key.hpp"
#include "marking/counterexample.hpp"
#include "marking/memory_check.hpp"
#include "marking/method.hpp"

namespace tickmark {

/// What running a question may call on. Any of them may be null.
struct QuestionAids {
  /// See Case::judge.
  Oracle* reference = nullptr;
  /// Without it, nothing is shrunk or explained. It needs `reference`.
  const Counterexamples* counterexamples = nullptr;
  /// Without it, no sanitizer runs.
  MemoryCheck* memory = nullptr;
  /// Is shown the outcome of each case that is not voided.
  ArgumentWatch* arguments = nullptr;
};

/// Runs every group of one question, and leaves the diagnosis and digest to the caller. The solution forgets between
/// visible and hidden groups, so nothing hidden can come back in a visible case's output.
QuestionResult run_question(const KeyQuestion& question, const Limits& limits, Session& student,
                            const QuestionAids& aids);

bool has_failure(const QuestionResult& question);

/// Whether a case gave a value or passed. Failing on everything looks the same whatever the cause.
bool gave_an_answer(const QuestionResult& question);

}  // namespace tickmark
