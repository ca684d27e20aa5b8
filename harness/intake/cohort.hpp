// From a folder, an archive or a course system's download to each student's work. The input is never modified.
#pragma once

#include <functional>
#include <map>
#include <set>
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
  /// The extension of prose with code in it, which is as good as the usual one, or "".
  std::string literate_extension;
  /// What students were given to start from.
  std::string starter;
  /// The exam's name for the file, in any language: "lists".
  std::string exam_file;
  /// In a language whose files are linked without naming each other: the names that a source offers to the rest.
  std::function<std::set<std::string>(const std::string& source)> linked_names;
};

/// A file or folder in a course system's download, under the name that the student gave it.
struct WorkPart {
  /// Empty for a folder whose contents are the top of the work.
  std::string name;
  fs::path path;
  /// From an earlier attempt: marked only if the examiner names it.
  bool superseded = false;
};

/// Why an entry cannot be used.
struct EntryFault {
  enum class Kind {
    none,
    /// A file, folder or archive whose content is not to be had: damaged, encrypted or over a limit.
    unreadable,
    /// A link, a device, or a path that climbs out.
    refused,
  };

  Kind kind = Kind::none;
  /// Follows the entry's name: "is encrypted".
  std::string cause;

  explicit operator bool() const { return kind != Kind::none; }
};

/// The entries of the cohort's archive that were not unpacked, by the path of the empty file that stands for each.
using UnpackFaults = std::map<std::string, EntryFault>;

/// All that one student handed in.
struct Work {
  Student student;
  /// A folder, an archive or a lone file: in the cohort itself, or unpacked into scratch space. Empty for an absentee.
  fs::path path;
  /// Set if the work is known to exist but cannot be read, so that the student is not marked rather than missing.
  std::string problem;
  std::vector<std::string> notes;
  std::vector<std::string> flags;
  /// Whether a lone file that has a wanted name takes its companions and own cases from the folder that it is in.
  bool use_neighbours = false;
  /// If there are any, these are the work, and `path` is only the first of them.
  std::vector<WorkPart> parts;
  UnpackFaults unpack_faults;
};

struct Cohort {
  /// As in RunRecord.
  std::string course_system = "folder";
  /// Sorted bytewise by id.
  std::vector<Work> students;
  /// One for each entry that belongs to no student.
  std::vector<std::string> warnings;
  /// Those entries that are documents or source in other languages, by their stems, with their warnings.
  std::map<std::string, std::pair<fs::path, std::string>> other_forms;
  /// Why accented names may be wrong, if they may. It is among the warnings too.
  std::string doubt_about_names;
};

/// Makes the file in another form that is named for this student their work, if there is one.
void adopt_other_form(Cohort& cohort, Work& work);

/// As its makers write it.
std::string course_system_title(const std::string& system);

struct DownloadReader;

/// `readers` are tried in order. `scratch` is an empty folder that outlives the result. Entries at or under any of
/// `ignored` (the results folder, the spec, the reference, the roster) are not students. Throws InputError if `path`
/// cannot be read, holds no student, or gives two students one id.
Cohort read_cohort(const fs::path& path, const std::vector<WantedFile>& wanted,
                   const std::vector<DownloadReader>& readers, const fs::path& scratch,
                   const std::vector<fs::path>& ignored = {});

/// Adds names, absentees, and warnings of strangers. Throws InputError if the roster is ambiguous.
void apply_roster(Cohort& cohort, const fs::path& roster);

}  // namespace tickmark
