#include "intake/wrapper.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "intake/limits.hpp"
#include "intake/names.hpp"
#include "intake/submission.hpp"

namespace tickmark {
namespace {

/// A name for a part of one student's project, and not for a student.
bool is_project_name(std::string_view name, const std::vector<WantedFile>& wanted) {
  const std::string lower = to_lower(name);
  for (const std::string_view usual : {"src", "source", "code", "app", "lib", "include", "doc", "docs", "project"}) {
    if (lower == usual) return true;
  }
  return is_backup_name(name) || lower == "test" || lower == "tests" ||
         std::ranges::any_of(wanted,
                             [&](const WantedFile& file) { return to_lower(file.name).starts_with(lower + '.'); });
}

bool is_cohort_name(std::string_view name, std::string_view archive_name) {
  const std::string lower = to_lower(name);
  return name == archive_stem(archive_name) || contains(lower, "submissions") || contains(lower, "cohort") ||
         contains(lower, "students");
}

}  // namespace

bool wraps_cohort(const FolderEntry& folder, std::string_view archive_name, const std::vector<WantedFile>& wanted,
                  const FolderLister& lister) {
  std::vector<FolderEntry> students;
  std::size_t solutions = 0;
  bool is_project = false;
  EntryFault unlisted;
  for (const FolderEntry& entry : lister.list(folder.path, intake_limit::kCohortEntries, unlisted)) {
    const std::string_view stem = entry.is_folder ? entry.name : archive_stem(entry.name);
    if (stem.empty()) {
      const NameMatch match = match_name(entry.name, wanted);
      is_project = is_project || match.is_named();
      if (match.file != nullptr && !match.is_named()) students.push_back(entry);
    } else if (!is_generated_folder(stem)) {
      const bool has_solution = find_submission({.path = entry.path}, wanted).name_matched;
      if (is_project_name(stem, wanted)) {
        is_project = is_project || has_solution;
        continue;
      }
      students.push_back(entry);
      if (has_solution && ++solutions == 2) return true;
    }
  }
  if (is_project || students.empty()) return false;
  if (students.size() > 1 || is_cohort_name(folder.name, archive_name)) return true;
  return students[0].is_folder && wraps_cohort(students[0], archive_name, wanted, lister);
}

}  // namespace tickmark
