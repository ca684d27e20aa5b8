// The results of students whom the cohort no longer holds, as when only a latecomer is marked.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/folder.hpp"

namespace tickmark {

/// Nothing if it is absent or damaged, which only means work to be done again.
std::optional<RunRecord> earlier_run(const ResultsFolder& folder);
std::optional<StudentResult> earlier_result(const ResultsFolder& folder, const std::string& id);

/// Covers the spec, every file that it names, and the seed.
std::string exam_digest(SourceFiles files, const std::string& seed);

/// The results in `folder` of everyone but `present`, flagged and sorted by id. One that was made under another exam
/// than `digest` keeps its verdicts, but is `not_marked` until that exam returns. Call this before the folder's record
/// or exam is replaced.
std::vector<StudentResult> results_to_keep(const ResultsFolder& folder, const std::vector<std::string>& present,
                                           const ExamOutline& exam, const std::string& digest);

/// Drops each kept result that says no more than a roster's entry, with no work, for the same student does. Gives the
/// ids of the other entries that name a kept student, and so must give way.
std::vector<std::string> settle_absentees(std::vector<StudentResult>& kept, const std::vector<Student>& absentees);

/// Adds the kept students to the run, and stores their results.
void store_kept(const ResultsFolder& folder, const std::vector<StudentResult>& kept, RunRecord& run);

/// The result as marking left it, for a student who is in the cohort again.
StudentResult no_longer_kept(StudentResult result);

}  // namespace tickmark
