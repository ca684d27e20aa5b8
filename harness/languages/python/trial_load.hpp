#pragma once

#include <string>
#include <vector>

#include "languages/build_folder.hpp"

namespace tickmark::python {

/// Loads the compiled solution, and takes out each top-level statement that ends the runner or never finishes.
/// Gives notes for the student on those, and on statements that raise an exception.
std::vector<std::string> load_on_trial(const BuildFolder& build_folder);

}  // namespace tickmark::python
