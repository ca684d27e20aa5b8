// Every file in one student's work, with its archives opened in memory.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "intake/cohort.hpp"

namespace tickmark {

struct WorkFile {
  /// Its path within the work. An archive counts as a folder: "work.zip/src/lists.c".
  std::string name;
  /// Empty if it is in an archive.
  fs::path path;
  /// Set once loaded, and from the start for a file in an archive that could be of use.
  std::optional<std::string> content;
  EntryFault fault;
  /// Whether it is a folder or an archive. One is listed only if it has a fault.
  bool is_container = false;
  bool superseded = false;
  /// Among several wanted files: it is not the one that is being looked for.
  bool ruled_out = false;

  /// Sets `content` or `fault`, and says whether it was the first.
  bool load(std::size_t most_bytes);
};

struct WorkContents {
  /// Sorted by name.
  std::vector<WorkFile> files;
  /// Hidden and build folders, which were not searched.
  std::vector<std::string> unsearched;
  /// Set if the work is a lone file, and not an archive.
  std::string lone_file;
};

/// Folders on the way to `chosen` are searched whatever they are called.
WorkContents list_contents(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
                           const std::vector<fs::path>& ignored);

}  // namespace tickmark
