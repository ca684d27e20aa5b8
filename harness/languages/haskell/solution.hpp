// From a student's modules to a plugin, setting aside what does not compile.
#pragma once

#include "languages/language.hpp"

namespace tickmark::haskell {

/// See Language::compile. `given` are the modules in support/.
Compilation build_solution(const BuildFolder& build_folder, const SourceFile& solution, const SourceFiles& given);

}  // namespace tickmark::haskell
