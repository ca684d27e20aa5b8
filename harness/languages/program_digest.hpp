#pragma once

#include <string>
#include <vector>

#include "base/cache.hpp"

namespace tickmark {

/// "" for any file that is not a short script.
std::string script_text(const fs::path& file);

/// The programs that a script names outside its comments, by path or as they are on PATH. None for any other file.
std::vector<fs::path> programs_named_in(const fs::path& file);

/// Covers the contents of the programs and of those that they are seen to start, but not their paths or times, so it is
/// the same on like machines. The files are read only when one of them may have changed.
std::string digest_programs(const Cache& cache, const std::vector<fs::path>& programs);

}  // namespace tickmark
