// Where this program is. It may run from an archive that holds its libraries and their loader.
#pragma once

#include <map>
#include <string>

#include "base/files.hpp"

namespace tickmark {

/// What to run to start it again.
fs::path own_command();

/// This program as "tickmark", the dynamic loader as "loader", and each library by its own name.
std::map<std::string, fs::path> own_files();

}  // namespace tickmark
