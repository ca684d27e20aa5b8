#pragma once

#include <string>
#include <vector>

namespace tickmark {

/// A file held in memory. `name` is a relative path with forward slashes that never climbs out of its folder.
struct SourceFile {
  std::string name;
  std::string content;
};

using SourceFiles = std::vector<SourceFile>;

}  // namespace tickmark
