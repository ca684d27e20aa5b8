#include "results/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <set>

#include "base/errors.hpp"
#include "base/sharing.hpp"
#include "results/json.hpp"

namespace tickmark {
namespace {

constexpr const char* kRunFile = "run.json";
constexpr std::size_t kLargestFile = 1024 * kMiB;

bool is_present(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

std::optional<std::string> read_if_present(const fs::path& path) {
  return is_present(path) ? std::optional(read_input_file(path, kLargestFile)) : std::nullopt;
}

/// The lock file is made before anything else and never removed, so it also marks a folder as ours.
bool is_results_folder(const fs::path& path) {
  const auto run = read_if_present(path / kRunFile);
  return (run && is_stored_run(*run, path / kRunFile)) || is_present(path / kLockFile);
}

void refuse_to_overwrite(const fs::path& path) {
  std::error_code ignored;
  if (is_present(path) && !fs::is_directory(path, ignored)) {
    throw InputError(path.native() + ": this is not a folder; name a new folder for the results");
  }
  for (const char* name : {kRunFile, "results", "exam", "marks.csv", "report", "feedback"}) {
    if (!is_present(path / name)) continue;
    throw InputError(
        fmt::format("{}: this is not a results folder, and marking would overwrite its \"{}\"; name a new one",
                    path.native(), name));
  }
}

std::string result_file_name(const std::string& id) { return safe_file_name(id) + ".json"; }

void remove_all_but(const fs::path& folder, const std::set<std::string>& names) {
  std::error_code error;
  std::vector<fs::path> unwanted;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (!names.contains(entry->path().filename())) unwanted.push_back(entry->path());
  }
  for (const fs::path& path : unwanted) remove_tree(path);
}

}  // namespace

ResultsFolder ResultsFolder::open(const fs::path& path) {
  if (!is_present(path)) throw InputError(path.native() + ": there is no such folder");
  if (!is_results_folder(path)) {
    throw InputError(path.native() + ": this is not a results folder; name the one given to \"tickmark mark --out\"");
  }
  return ResultsFolder(path);
}

ResultsFolder ResultsFolder::open_for_writing(const fs::path& path) {
  if (path.empty()) throw InputError("the results folder's name is empty");
  if (!is_results_folder(path)) refuse_to_overwrite(path);
  try {
    write_file(path / kLockFile, "");
  } catch (const HarnessError& error) {
    throw InputError(fmt::format("{}: results cannot be written here: {}", path.native(), error.what()));
  }
  ResultsFolder folder(path);
  folder.lock_ = try_lock(path / kLockFile);
  if (!folder.lock_ && errno != EWOULDBLOCK) {
    const std::string cause = std::generic_category().message(errno);
    throw InputError(fmt::format("{}: this folder cannot be locked: {}; use a file system that supports flock",
                                 path.native(), cause));
  }
  if (!folder.lock_) throw InputError(path.native() + ": another run of tickmark is writing here; wait for it to end");
  remove_unfinished_writes(path);
  return folder;
}

std::optional<RunRecord> ResultsFolder::load_run() const {
  const auto json = read_if_present(path_ / kRunFile);
  return json ? std::optional(parse_run(*json, path_ / kRunFile)) : std::nullopt;
}

std::optional<StudentResult> ResultsFolder::load_student(const std::string& id) const {
  const fs::path file = path_ / "results" / result_file_name(id);
  const auto json = read_if_present(file);
  if (!json) return std::nullopt;
  StudentResult result = parse_result(*json, file);
  if (result.student.id != id) {
    throw InputError(
        fmt::format("{}: this is the result of \"{}\", not of \"{}\"; delete it and run \"tickmark mark\" again",
                    file.native(), result.student.id, id));
  }
  return result;
}

std::vector<std::string> ResultsFolder::other_ids(const std::vector<std::string>& known) const {
  std::set<std::string> names;
  for (const std::string& id : known) names.insert(result_file_name(id));
  std::vector<std::string> ids;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(path_ / "results", error)) {
    if (names.contains(entry.path().filename())) continue;
    try {
      std::string id = parse_result(read_input_file(entry.path(), kLargestFile), entry.path()).student.id;
      if (result_file_name(id) == entry.path().filename()) ids.push_back(std::move(id));
    } catch (const InputError&) {
      // It is nobody's result.
    }
  }
  return ids;
}

SourceFiles ResultsFolder::load_exam() const {
  const fs::path exam = path_ / "exam";
  SourceFiles files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(exam, error), end; !error && entry != end; entry.increment(error)) {
    if (entry->is_regular_file())
      files.push_back({entry->path().lexically_relative(exam), read_input_file(entry->path(), kLargestFile)});
  }
  if (error) throw InputError(fmt::format("{}: {}; mark into this folder again", exam.native(), error.message()));
  std::ranges::sort(files, {}, &SourceFile::name);
  return files;
}

void ResultsFolder::store_run(const RunRecord& run) const {
  RunRecord stored = run;
  stored.has_hand_entries = is_present(hand_marks_path());
  write_file_atomically(path_ / kRunFile, stored_json(stored));
}

void ResultsFolder::update_format() const {
  if (!is_present(hand_marks_path())) return;
  if (const std::optional<RunRecord> run = load_run()) store_run(*run);
}

void ResultsFolder::store_student(const StudentResult& result) const {
  write_file_atomically(path_ / "results" / result_file_name(result.student.id), stored_json(result));
}

void ResultsFolder::store_exam(const SourceFiles& files) const {
  const fs::path exam = path_ / "exam";
  std::map<fs::path, std::set<std::string>> wanted{{exam, {}}};
  for (const SourceFile& file : files) {
    fs::path folder = exam;
    for (const fs::path& part : fs::path(file.name).lexically_normal()) {
      wanted[folder].insert(part);
      folder /= part;
    }
  }
  for (const auto& [folder, names] : wanted) remove_all_but(folder, names);
  for (const SourceFile& file : files) write_file_atomically(exam / file.name, file.content);
}

void ResultsFolder::keep_only(const std::vector<std::string>& ids) const {
  std::set<std::string> results;
  std::set<std::string> feedback;
  for (const std::string& id : ids) {
    results.insert(result_file_name(id));
    feedback.insert(safe_file_name(id));
  }
  remove_all_but(path_ / "results", results);
  remove_all_but(path_ / "feedback", feedback);
}

}  // namespace tickmark
