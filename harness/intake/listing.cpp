#include "intake/listing.hpp"

#include <algorithm>

#include "base/interrupt.hpp"
#include "intake/faults.hpp"
#include "intake/names.hpp"

namespace tickmark {

FolderLister::FolderLister(const std::vector<fs::path>& ignored, const UnpackFaults& unpack_faults)
    : unpack_faults_(unpack_faults) {
  for (const fs::path& path : ignored) {
    if (path.empty()) continue;
    std::error_code error;
    fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
    if (!error) ignored_.push_back(resolved.has_filename() ? resolved : resolved.parent_path());
  }
}

bool FolderLister::is_ignored(const fs::path& path) const {
  return std::ranges::any_of(ignored_, [&](const fs::path& ignored) { return is_within(path, ignored); });
}

FolderEntry FolderLister::describe(const fs::path& path) const {
  std::error_code error;
  const fs::file_status status = fs::symlink_status(path, error);
  FolderEntry entry{path.filename(), path, fs::is_directory(status), fs::is_symlink(status)};
  if (const auto known = unpack_faults_.find(path.native()); known != unpack_faults_.end()) {
    entry.fault = known->second;
  } else if (error) {
    entry.fault = entry_fault::unreadable("cannot be read: " + error.message());
  } else if (entry.is_link) {
    entry.fault = entry_fault::link();
  } else if (!entry.is_folder && !fs::is_regular_file(status)) {
    entry.fault = entry_fault::special_file();
  }
  return entry;
}

std::vector<FolderEntry> FolderLister::list(const fs::path& folder, std::size_t most, EntryFault& fault) const {
  std::vector<FolderEntry> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    check_interrupt();
    // Not is_ignored: a cohort may itself lie inside an ignored folder, such as the spec's.
    if (is_litter(entry->path().filename().native()) || std::ranges::count(ignored_, entry->path()) > 0) continue;
    if (entries.size() == most) {
      // None at all, since which ones came first is up to the file system.
      fault = entry_fault::unreadable("has more entries than the limit");
      return {};
    }
    entries.push_back(describe(entry->path()));
  }
  if (error) fault = entry_fault::unreadable("cannot be read: " + error.message());
  std::ranges::sort(entries, {}, &FolderEntry::name);
  return entries;
}

}  // namespace tickmark
