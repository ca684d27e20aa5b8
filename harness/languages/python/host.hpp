// The plugin that every Python solution to an exam shares: an interpreter, and the modules that it runs.
#pragma once

#include <string>
#include <vector>

#include "languages/build_folder.hpp"

namespace tickmark::python {

/// Makes plugin.so and the folder tickmark/ in the build folder. Throws HarnessError, saying what to install.
void build_host(const BuildFolder& build_folder);

/// The command that runs one of our scripts, such as "compile", in the build folder.
std::vector<std::string> script_command(const BuildFolder& build_folder, std::string_view script,
                                        const std::vector<std::string>& arguments);

}  // namespace tickmark::python
