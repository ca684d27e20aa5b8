// A whole class, into a results folder.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/parallel.hpp"
#include "batch/moves.hpp"
#include "feedback/gradebook.hpp"

namespace tickmark {

struct MarkOptions {
  fs::path spec;
  fs::path cohort;
  fs::path out;
  /// Empty for none.
  fs::path roster;
  unsigned jobs = 1;
  /// Empty for the spec's.
  std::string seed;
  bool reveal = false;
  bool unconfined = false;
  /// Removes the results of students who are not in the cohort, which are otherwise kept.
  bool prune = false;
  /// Marks only share `shard_index` (from 1) of `shard_count`.
  int shard_index = 1;
  int shard_count = 1;
  /// The folder that this shard will be merged into, whose adjustments and earlier results it uses. Empty for none.
  fs::path part_of;
};

struct MarkedCohort {
  Gradebook gradebook;
  /// One line for each student whose total differs from the one that the folder held.
  std::vector<std::string> moves;
  std::vector<std::string> warnings;
  /// Whether someone could not be marked by this run, even if their earlier result was kept.
  bool incomplete = false;
};

/// Resumes from whatever the folder holds, and redoes only what changed. One student's failure never stops it.
/// Throws InputError before anything is marked, and HarnessError if the host cannot confine or results cannot be kept.
MarkedCohort mark_cohort(const MarkOptions& options, const Progress& progress);

/// Throws whatever InputError mark_cohort would for the spec, cohort, roster or adjustments. Marks nobody.
void check_inputs(const MarkOptions& options);

/// Once every result is stored, and is in the gradebook in any order: scores, publishes, records the run as complete,
/// and adds the moves and warnings.
void finish_run(const ResultsFolder& folder, const Adjustments& adjustments, const Moves& moves, MarkedCohort& marked);

/// Who would be marked on which file. Runs and writes nothing.
std::string describe_matching(const MarkOptions& options);

}  // namespace tickmark
