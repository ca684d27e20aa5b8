// One share of a cohort, marked into a folder of its own.
#pragma once

#include <string>
#include <string_view>

#include "batch/mark_cohort.hpp"

namespace tickmark {

/// Slurm's default bound on a job array's indices.
inline constexpr int kMostShards = 1000;

/// Sets the options' share from "I/N". Throws InputError.
void choose_shard(MarkOptions& options, std::string_view text);

/// Depends on the id alone, so a late arrival moves nobody else.
bool in_shard(const std::string& id, const MarkOptions& options);

/// The `cohort_sha256` of a run that is no shard.
std::string digest_of_ids(const std::vector<std::string>& ids);

/// Throws InputError if marking this share would drop others' results from `folder`.
void require_same_share(const ResultsFolder& folder, const MarkOptions& options);

}  // namespace tickmark
