// How GHC is found and run.
#pragma once

#include <string>
#include <vector>

#include "languages/build_folder.hpp"

namespace tickmark::haskell {

/// Where GHC is, and what it reads.
ToolchainRules ghc_rules();

ToolOptions ghc_options(const BuildFolder& build_folder);

/// GHC with tickmark's flags and the exam's packages, then `arguments`.
std::vector<std::string> ghc_command(const BuildFolder& build_folder, const std::vector<std::string>& arguments);

}  // namespace tickmark::haskell
