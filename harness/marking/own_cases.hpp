// A student's own cases. They earn nothing, and nothing in them can cost a mark.
#pragma once

#include <optional>

#include "intake/submission.hpp"
#include "key/context.hpp"
#include "results/result.hpp"

namespace tickmark {

/// Runs them in a runner of their own, and never asks the reference. Nothing if there are no cases and no fault.
/// Throws only Interrupted.
std::optional<OwnCases> run_own_cases(const ExamContext& context, const Submission& submission,
                                      const std::optional<Plugin>& plugin);

}  // namespace tickmark
