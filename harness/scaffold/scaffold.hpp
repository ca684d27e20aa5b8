// A tiny working exam, for an examiner to start from.
#pragma once

#include "base/files.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// Writes the exam into `folder`, with its reference and samples in `language`, and gives the paths that it wrote.
/// Throws InputError, having written nothing, if anything is in the way of any of its files.
std::vector<fs::path> write_new_exam(const fs::path& folder, const Language& language);

}  // namespace tickmark
