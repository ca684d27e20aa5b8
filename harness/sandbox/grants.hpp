// Which paths a confined program may read.
#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"

namespace tickmark {

/// The system's programs, libraries and headers, where they exist.
std::vector<fs::path> system_toolchain_paths();

/// Whether the canonical `folder` is the user's home folder or lies above it. No such folder is a toolchain's.
bool holds_home(const fs::path& folder);

/// The same folders of the prefix in which `program` is installed, such as /opt/gcc for /opt/gcc/bin/g++.
std::vector<fs::path> installation_paths(const fs::path& program);

/// The existing `paths`, free of links, with each link that leads to them. They cover nothing in `secrets`:
/// a folder that holds a secret is replaced by its other entries. `secrets` are canonical.
std::vector<fs::path> without_secrets(const std::vector<fs::path>& paths, const std::vector<fs::path>& secrets);

/// The program that a shell would run for `name`, as an absolute path; empty if there is none.
fs::path find_program(const std::string& name);

}  // namespace tickmark
