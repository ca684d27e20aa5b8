// "gh classroom clone student-repos": ASSIGNMENT-submissions holds a clone ASSIGNMENT-OWNER for each student or group.
// A student can give a commit any date, so no time is taken from one.
#include <algorithm>

#include "courses/github_classroom/github_classroom.hpp"
#include "intake/course_keys.hpp"

namespace tickmark {

std::vector<Work> read_github_classroom(Download& download) {
  if (download.entries.empty()) return {};
  const std::string folder = download.entries[0].path.parent_path().filename();
  if (!folder.ends_with("-submissions")) return {};
  const std::string prefix = folder.substr(0, folder.rfind('-') + 1);
  const auto is_repository = [&](const FolderEntry& entry) {
    return entry.is_folder && entry.name.starts_with(prefix) && entry.name != prefix;
  };
  const auto is_clone = [&](const FolderEntry& entry) {
    std::error_code unknown;
    return is_repository(entry) && fs::exists(fs::symlink_status(entry.path / ".git", unknown));
  };
  if (std::ranges::none_of(download.entries, is_clone)) return {};
  std::vector<Work> works;
  for (const FolderEntry& entry : download.entries) {
    if (!is_repository(entry)) continue;
    works.push_back(
        {.student = {.id = entry.name.substr(prefix.size()), .course_keys = {{course_key::kRepository, entry.name}}},
         .path = entry.path});
  }
  std::erase_if(download.entries, is_repository);
  return works;
}

}  // namespace tickmark
