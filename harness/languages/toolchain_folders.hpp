#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"

namespace tickmark {

/// The folders that a compiler's `answer` names, one to a line or separated by colons, after any label. It leaves out
/// those that do not exist, those under `known`, and any that holds the user's home folder.
std::vector<fs::path> folders_named_in(std::string_view answer, std::vector<fs::path> known);

/// The first folder on the way to `path` that only its owner or group may enter, or an empty path.
fs::path closed_folder_above(const fs::path& path);

}  // namespace tickmark
