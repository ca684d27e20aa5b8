// A safety net: a function that was not found may well have been written, in a form or place that we do not know.
#pragma once

#include <string_view>
#include <vector>

#include "exam/interface.hpp"
#include "intake/submission.hpp"
#include "results/result.hpp"
#include "solution/outcome.hpp"

namespace tickmark {

/// Whether the call needed a function that the solution lacks, as opposed to reaching a stub.
bool met_absent_function(const Outcome& outcome);

/// Each word of `text` that is `name`, but for letter case, underscores and primes. They point into `text`.
std::vector<std::string_view> spellings_of(std::string_view name, std::string_view text);

/// Flags the student if, and only if, an absent function is named in the submission or in `other_files` of theirs.
/// Files that were handed out do not count.
void flag_absent_functions(const Interface& exam, const Submission& submission, const SourceFiles& other_files,
                           StudentResult& result);

}  // namespace tickmark
