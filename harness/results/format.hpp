// Which format a stored record states. It is the lowest that will do, so that an older release opens all that it can
// read rightly, and refuses the rest.
#pragma once

#include "results/result.hpp"
#include "results/run.hpp"

namespace tickmark {

/// The newest that this release reads.
inline constexpr int kResultsFormat = 3;

/// Every release reads run.json first, so this is the format of the whole folder.
int format_needed(const RunRecord& run);
int format_needed(const StudentResult& result);

}  // namespace tickmark
