#pragma once

#include <string>
#include <vector>

#include "base/cache.hpp"

namespace tickmark {

/// Covers the contents of the programs and of those that they are seen to start, but not their paths or times, so it is
/// the same on like machines. The files are read only when one of them may have changed.
std::string digest_programs(const Cache& cache, const std::vector<fs::path>& programs);

}  // namespace tickmark
