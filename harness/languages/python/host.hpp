// The plugin that every Python solution to an exam shares: an interpreter, and the modules that it runs.
#pragma once

#include <string>
#include <vector>

#include "languages/workshop.hpp"

namespace tickmark::python {

/// Makes plugin.so and the folder tickmark/ in the workshop. Throws HarnessError, saying what to install.
void build_host(const Workshop& workshop);

/// The command that runs one of our scripts, such as "compile", in the workshop.
std::vector<std::string> script_command(const Workshop& workshop, std::string_view script,
                                        const std::vector<std::string>& arguments);

}  // namespace tickmark::python
