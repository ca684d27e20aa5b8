#include "intake/cohort.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "intake/archive.hpp"
#include "intake/download.hpp"
#include "intake/limits.hpp"
#include "intake/names.hpp"
#include "intake/other_forms.hpp"
#include "intake/wrapper.hpp"

namespace tickmark {
namespace {

/// Empty unless the entry is a student's folder, archive or lone source file.
std::string student_id(const FolderEntry& entry, const std::vector<WantedFile>& wanted) {
  if (entry.name.starts_with('.') || entry.name == "__pycache__") return "";
  if (entry.is_folder) return entry.name;
  if (const std::string_view stem = archive_stem(entry.name); !stem.empty()) return std::string(stem);
  if (const NameMatch match = match_name(entry.name, wanted); match.file != nullptr) return match.stem;
  std::error_code error;
  const bool may_stand_for_folder =
      entry.is_link ? fs::is_directory(entry.path, error) : entry.fault && !contains(entry.name, ".");
  return may_stand_for_folder ? entry.name : "";
}

class CohortReader {
 public:
  CohortReader(const fs::path& path, const std::vector<WantedFile>& wanted, const std::vector<DownloadReader>& readers)
      : path_(path), wanted_(wanted), readers_(readers) {}

  Cohort read(const fs::path& scratch, const std::vector<fs::path>& ignored) && {
    std::error_code error;
    const fs::path root = fs::canonical(path_, error);
    if (error) refuse(error.message());
    const FolderLister lister(ignored, faults_);
    const FolderEntry top = lister.describe(root);
    if (top.fault) refuse("this " + top.fault.cause);
    if (top.is_folder) {
      read_folder(root, lister, false);
    } else if (match_name(top.name, wanted_).file != nullptr) {
      add_plain_entry(top);
    } else {
      const fs::path unpacked = fs::weakly_canonical(fs::absolute(scratch)) / "cohort";
      faults_ = unpack_cohort(root, unpacked, cohort_);
      read_folder(unpacked, FolderLister({}, faults_), true);
    }
    finish();
    return std::move(cohort_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { throw InputError(path_.native() + ": " + cause); }

  void read_folder(const fs::path& folder, const FolderLister& lister, bool is_unpacked) {
    Download download{list(folder, lister), wanted_};
    while (!read_course_system(download)) {
      const auto inner = only_folder(download.entries);
      if (inner == download.entries.end()) break;
      Download inside{list(inner->path, lister), wanted_};
      const bool is_download = read_course_system(inside);
      if (!is_download && !(is_unpacked && wraps_cohort(*inner, path_.filename().native(), wanted_, lister))) break;
      download.entries.erase(inner);
      for (const FolderEntry& stray : download.entries) add_plain_entry(stray);
      download.entries = std::move(inside.entries);
      if (is_download) break;
    }
    for (const FolderEntry& entry : download.entries) add_plain_entry(entry);
  }

  [[nodiscard]] std::vector<FolderEntry> list(const fs::path& folder, const FolderLister& lister) const {
    EntryFault fault;
    std::vector<FolderEntry> entries = lister.list(folder, intake_limit::kCohortEntries, fault);
    if (fault) refuse(fmt::format("the folder \"{}\" {}", folder.filename().native(), fault.cause));
    return entries;
  }

  /// The one entry that could be a student, if it is a folder.
  std::vector<FolderEntry>::iterator only_folder(std::vector<FolderEntry>& entries) const {
    const auto is_student = [&](const FolderEntry& entry) { return !student_id(entry, wanted_).empty(); };
    const auto first = std::ranges::find_if(entries, is_student);
    return std::ranges::count_if(entries, is_student) == 1 && first->is_folder ? first : entries.end();
  }

  bool read_course_system(Download& download) {
    for (const DownloadReader& system : readers_) {
      cohort_.students = system.read(download);
      if (cohort_.students.empty()) continue;
      cohort_.course_system = system.name;
      cohort_.warnings.insert(cohort_.warnings.end(), download.warnings.begin(), download.warnings.end());
      return true;
    }
    return false;
  }

  void add_plain_entry(const FolderEntry& entry) {
    const std::string id = student_id(entry, wanted_);
    if (id.empty()) {
      const char* cause =
          entry.name.starts_with('.') ? "is hidden" : "is not a student's folder, archive or source file";
      cohort_.warnings.push_back(fmt::format("\"{}\" was left out: it {}", entry.name, cause));
      if (!entry.fault && !entry.is_folder && !entry.name.starts_with('.') && is_other_form(entry.name))
        cohort_.other_forms[fs::path(entry.name).stem()] = {entry.path, cohort_.warnings.back()};
      return;
    }
    Work& work = cohort_.students.emplace_back(Work{.student = {.id = id}, .path = entry.path});
    if (entry.fault) work.problem = fmt::format("\"{}\" {}", entry.name, entry.fault.cause);
    if (cohort_.course_system == "folder") return;
    cohort_.warnings.push_back(
        fmt::format("\"{}\" is not named as in a {} download, and was taken as the student \"{}\"", entry.name,
                    course_system_title(cohort_.course_system), id));
  }

  void take_unpack_faults(Work& work, const std::string& path) const {
    for (auto fault = faults_.lower_bound(path); fault != faults_.end() && fault->first.starts_with(path); ++fault) {
      if (is_within(fault->first, path)) work.unpack_faults.insert(*fault);
    }
  }

  void finish() {
    std::vector<Work>& students = cohort_.students;
    // A document may be the exam's paper, so it takes a roster to make one a student's. A notebook needs none.
    for (const auto& [stem, entry] : cohort_.other_forms) {
      const auto is_theirs = [&, &stem = stem](const Work& work) { return work.student.id == stem; };
      if (to_lower(entry.first.extension().native()) == ".ipynb" && std::ranges::none_of(students, is_theirs))
        adopt_other_form(cohort_, students.emplace_back(Work{.student = {.id = stem}}));
    }
    if (students.empty()) {
      refuse(fmt::format("no student's work is here; expected a folder or archive for each student, holding {}{}",
                         wanted_names_text(wanted_), cohort_.warnings.empty() ? "" : " (" + cohort_.warnings[0] + ")"));
    }
    for (Work& work : students) {
      if (!work.parts.empty()) work.path = work.parts[0].path;
      if (work.parts.empty() && !work.path.empty()) take_unpack_faults(work, work.path);
      for (const WorkPart& part : work.parts) take_unpack_faults(work, part.path);
    }
    const auto id = [](const Work& work) -> const std::string& { return work.student.id; };
    std::ranges::stable_sort(students, {}, id);
    if (const auto twin = std::ranges::adjacent_find(students, {}, id); twin != students.end()) {
      refuse(fmt::format("\"{}\" and \"{}\" would both be the student \"{}\"; rename or remove one",
                         twin[0].path.filename().native(), twin[1].path.filename().native(), twin->student.id));
    }
  }

  const fs::path& path_;
  const std::vector<WantedFile>& wanted_;
  const std::vector<DownloadReader>& readers_;
  UnpackFaults faults_;
  Cohort cohort_;
};

}  // namespace

void adopt_other_form(Cohort& cohort, Work& work) {
  const auto entry = cohort.other_forms.find(work.student.id);
  if (entry == cohort.other_forms.end()) return;
  work.path = entry->second.first;
  work.problem = fmt::format("\"{}\" is in a form that cannot be marked", work.path.filename().native());
  std::erase(cohort.warnings, entry->second.second);
}

std::string course_system_title(const std::string& system) {
  return system == "github-classroom" ? "GitHub Classroom" : capitalised(system);
}

Cohort read_cohort(const fs::path& path, const std::vector<WantedFile>& wanted,
                   const std::vector<DownloadReader>& readers, const fs::path& scratch,
                   const std::vector<fs::path>& ignored) {
  return CohortReader(path, wanted, readers).read(scratch, ignored);
}

}  // namespace tickmark
