#pragma once

#include "marking/counterexample.hpp"
#include "marking/memory_check.hpp"

namespace tickmark {

/// Runs every group of one question, and leaves the diagnosis and digest to the caller. Visible and hidden groups get
/// runners of their own, so nothing hidden can come back in a visible case's output. With no `counterexamples`,
/// nothing is shrunk or explained. With no `memory`, no sanitizer runs.
QuestionResult run_question(const ExamContext& context, const KeyQuestion& question, Session& student, Oracle& oracle,
                            const Counterexamples* counterexamples, MemoryCheck* memory = nullptr);

bool has_failure(const QuestionResult& question);

}  // namespace tickmark
