// Course systems' downloads, each recognised by the names at its top. A new system is one function and one row in
// cohort.cpp.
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
};

/// Each gives nobody, and changes nothing, unless the download is its system's.
std::vector<Work> read_moodle(Download& download);
std::vector<Work> read_canvas(Download& download);
std::vector<Work> read_blackboard(Download& download);
/// Throws InputError if the export's metadata cannot be read.
std::vector<Work> read_gradescope(Download& download);

inline std::vector<Work> works_of(std::map<std::string, Work> by_key) {
  std::vector<Work> works;
  works.reserve(by_key.size());
  for (auto& keyed : by_key) works.push_back(std::move(keyed.second));
  return works;
}

}  // namespace tickmark
