// A student's own cases. They earn nothing, and nothing in them can cost a mark.
#pragma once

#include <optional>

#include "intake/submission.hpp"
#include "solution/builder.hpp"
#include "spec/exam.hpp"

namespace tickmark {

/// Runs them in a session of their own, and never asks the reference. `solution` is null if nothing could be built.
/// Nothing if there are no cases and no fault. Throws only Interrupted.
std::optional<OwnCases> run_own_cases(const Exam& exam, const Submission& submission, const Runnable* solution);

}  // namespace tickmark
