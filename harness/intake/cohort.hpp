// From a folder, an archive or a course system's download to each student's work. The input is never modified.
#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"
#include "results/student.hpp"

namespace tickmark {

/// One way to hand in a solution.
struct WantedFile {
  /// A language's id, or "plugin".
  std::string language;
  /// Such as "lists.cpp".
  std::string name;
  /// The extensions that this language's solutions may have, the usual one first: ".cpp", ".cc", ".cxx".
  std::vector<std::string> extensions;
  /// The extensions of the files that a solution may include or import: ".hpp", ".h".
  std::vector<std::string> companion_extensions;
  /// The examiner's given files and the generated ones, which are never the solution.
  std::vector<std::string> given_names;
};

/// All that one student handed in.
struct Work {
  Student student;
  /// A folder, an archive or a lone file: in the cohort itself, or unpacked into scratch space. Empty for an absentee.
  fs::path path;
  /// Set if the work is known to exist but cannot be read, so that the student is not marked rather than missing.
  std::string problem;
  std::vector<std::string> notes;
  std::vector<std::string> flags;
};

struct Cohort {
  /// As in RunRecord.
  std::string course_system = "folder";
  /// Sorted bytewise by id.
  std::vector<Work> students;
  /// One for each entry that belongs to no student.
  std::vector<std::string> warnings;
};

/// `scratch` is an empty folder that outlives the result. Entries at or under any of `ignored` (the results folder,
/// the spec, the reference, the roster) are not students. Throws InputError if `path` cannot be read, holds no
/// student, or gives two students one id.
Cohort read_cohort(const fs::path& path, const std::vector<WantedFile>& wanted, const fs::path& scratch,
                   const std::vector<fs::path>& ignored = {});

/// Adds names, absentees, and warnings of strangers. Throws InputError if the roster is ambiguous.
void apply_roster(Cohort& cohort, const fs::path& roster);

}  // namespace tickmark
