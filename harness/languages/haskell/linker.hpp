// Links a solution's objects with what all solutions share, without the cost of starting GHC.
#pragma once

#include <string>
#include <vector>

#include "languages/build_folder.hpp"

namespace tickmark::haskell {

/// The one that lies beside this GHC, or else the system's, or one on PATH. Empty if there is none.
fs::path find_linker(const fs::path& ghc);

/// Makes what `link_plugin` needs from the objects that all solutions share.
void prepare_linking(const BuildFolder& build_folder, const std::vector<std::string>& objects);

ToolRun link_plugin(const BuildFolder& build_folder, const std::vector<std::string>& objects);

}  // namespace tickmark::haskell
