// How GHC and the linker are run.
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

/// Makes what `link_plugin` needs from the objects that all solutions share.
void prepare_linking(const BuildFolder& build_folder, const std::vector<std::string>& objects);

ToolRun link_plugin(const BuildFolder& build_folder, const std::vector<std::string>& objects);

}  // namespace tickmark::haskell
