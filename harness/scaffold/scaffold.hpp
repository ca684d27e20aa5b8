// A tiny working exam, for an examiner to start from.
#pragma once

#include "base/files.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// What a first exam can examine. Each names a folder of assets, here and in every language.
inline const std::vector<std::string> kExamKinds{"functions", "class", "program"};

/// Writes the exam into `folder`, with its reference and samples in `language`, and gives the paths that it wrote.
/// Throws InputError, having written nothing, if anything is in the way of any of its files.
std::vector<fs::path> write_new_exam(const fs::path& folder, const Language& language, const std::string& kind);

}  // namespace tickmark
