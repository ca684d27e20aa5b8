// Polls by name, which works for editors that save by renaming and on network drives, where inotify hears nothing.
#include "check/watch.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <map>
#include <thread>

#include "base/errors.hpp"
#include "base/interrupt.hpp"
#include "base/text.hpp"
#include "intake/limits.hpp"
#include "languages/registry.hpp"

namespace tickmark {
namespace {

constexpr std::chrono::milliseconds kPause{150};

using Snapshot = std::map<fs::path, std::array<std::int64_t, 4>>;

bool is_source_or_yaml(const fs::path& path) {
  const std::string extension = to_lower(path.extension().native());
  return extension == ".yaml" || extension == ".yml" || !language_of_file(path).empty() ||
         std::ranges::any_of(all_languages(), [&](const Language* language) {
           return std::ranges::count(language->info().companion_extensions, extension) > 0;
         });
}

void note(const fs::path& path, Snapshot& snapshot) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return;
  snapshot[path] = {static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_mtim.tv_sec,
                    status.st_mtim.tv_nsec};
}

void note_folder(const fs::path& folder, Snapshot& snapshot) {
  std::error_code error;
  std::size_t seen = 0;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error), end;
       !error && entry != end && ++seen < intake_limit::kWorkEntries; entry.increment(error)) {
    if (entry->path().filename().native().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (is_source_or_yaml(entry->path())) {
      note(entry->path(), snapshot);
    }
  }
}

Snapshot take_snapshot(const std::vector<fs::path>& paths, const fs::path& own_output) {
  Snapshot snapshot;
  std::error_code error;
  for (const fs::path& path : paths) {
    note(path, snapshot);
    note_folder(path, snapshot);
  }
  if (!own_output.empty())
    std::erase_if(snapshot, [&](const auto& file) { return fs::equivalent(file.first, own_output, error); });
  return snapshot;
}

}  // namespace

void repeat_on_save(const std::vector<fs::path>& paths, const fs::path& own_output, const std::function<void()>& work) {
  try {
    std::optional<Snapshot> checked;
    for (Snapshot earlier = take_snapshot(paths, own_output);;) {
      std::this_thread::sleep_for(kPause);
      check_interrupt();
      Snapshot now = take_snapshot(paths, own_output);
      // Only once it has settled, since a save may take several steps.
      if (now == earlier && now != checked) {
        checked = now;
        work();
      }
      earlier = std::move(now);
    }
  } catch (const Interrupted& interrupt) {
    if (interrupt.signal != SIGINT) throw;
  }
}

}  // namespace tickmark
