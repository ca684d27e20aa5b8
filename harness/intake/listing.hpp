// One folder's entries, seen without following links or opening anything.
#pragma once

#include <string>
#include <vector>

#include "intake/cohort.hpp"

namespace tickmark {

struct FolderEntry {
  std::string name;
  fs::path path;
  bool is_folder = false;
  bool is_link = false;
  /// Set for links too.
  EntryFault fault;
};

class FolderLister {
 public:
  /// `unpack_faults` must outlive the lister.
  FolderLister(const std::vector<fs::path>& ignored, const UnpackFaults& unpack_faults);

  [[nodiscard]] FolderEntry describe(const fs::path& path) const;

  /// Sorted by name, less litter and what is ignored. `folder` must be absolute and free of links. Sets `fault` if
  /// it cannot be read, or has more than `most` entries.
  std::vector<FolderEntry> list(const fs::path& folder, std::size_t most, EntryFault& fault) const;

  [[nodiscard]] bool is_ignored(const fs::path& path) const;

 private:
  std::vector<fs::path> ignored_;
  const UnpackFaults& unpack_faults_;
};

}  // namespace tickmark
