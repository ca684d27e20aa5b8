// Shards, into one results folder.
#pragma once

#include "batch/mark_cohort.hpp"

namespace tickmark {

/// Leaves `out` as marking the whole cohort into it would, under its own adjustments. Runs no student's code, and
/// changes no shard. Throws InputError, with `out`'s results untouched, unless these are all the finished shards of
/// one marking. For `prune`, see MarkOptions.
MarkedCohort merge_shards(const std::vector<fs::path>& paths, const fs::path& out, bool prune);

}  // namespace tickmark
