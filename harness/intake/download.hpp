// What a reader of a course system's download is given. The readers are in courses/.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "intake/listing.hpp"

namespace tickmark {

struct Download {
  /// A reader removes those that it understands.
  std::vector<FolderEntry> entries;
  const std::vector<WantedFile>& wanted;
  /// What the examiner should know of how it was read.
  std::vector<std::string> warnings;
};

struct DownloadReader {
  /// As in RunRecord::course_system.
  std::string name;
  /// Gives nobody, and changes nothing, unless the download is its system's. May throw InputError if it is.
  std::vector<Work> (*read)(Download& download);
};

inline std::vector<Work> works_of(std::map<std::string, Work> by_key) {
  std::vector<Work> works;
  works.reserve(by_key.size());
  for (auto& keyed : by_key) works.push_back(std::move(keyed.second));
  return works;
}

}  // namespace tickmark
