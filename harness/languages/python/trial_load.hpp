#pragma once

#include <string>
#include <vector>

#include "languages/build_folder.hpp"

namespace tickmark::python {

/// As in Compilation.
struct Findings {
  std::vector<std::string> notes;
  std::vector<std::string> doubts;
};

/// Loads the compiled solution, and takes out each top-level statement that ends the runner or never finishes.
/// Gives notes for the student on those and on statements that raise an exception, and doubts about their own types.
Findings load_on_trial(const BuildFolder& build_folder);

}  // namespace tickmark::python
