// Hands a cohort to Slurm: a job array of shards, and the merge that waits for it.
#pragma once

#include "batch/mark_cohort.hpp"

namespace tickmark {

struct SlurmOptions {
  int shards = 1;
  /// Without it, each task marks as many students at once as Slurm gives it cores.
  bool jobs_chosen = false;
  /// The site's own options for sbatch, such as "--partition=short".
  std::vector<std::string> sbatch;
};

struct SlurmJobs {
  std::string array_id;
  std::string merge_id;
  /// Where the shards and logs go.
  fs::path folder;
};

/// Checks the spec and cohort, submits both jobs and returns without waiting.
/// Throws InputError for bad input, and HarnessError if sbatch is absent or refuses.
SlurmJobs submit_to_slurm(const MarkOptions& options, const SlurmOptions& slurm);

}  // namespace tickmark
