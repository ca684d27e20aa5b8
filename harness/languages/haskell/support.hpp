// What all Haskell solutions to one exam share.
#pragma once

#include "languages/build_folder.hpp"
#include "languages/haskell/scope.hpp"

namespace tickmark::haskell {

/// The folder in support/ that holds the compiled modules.
constexpr const char* kCompiledFolder = "tickmark-compiled";

/// The handouts that a solution can import: not programs, nor modules that import the solution, such as tests.
SourceFiles importable_handouts(const Interface& exam, const SourceFiles& handouts);

std::vector<Module> handout_modules(const SourceFiles& importable);

void prepare_support(const BuildFolder& build_folder, const SourceFiles& importable);

}  // namespace tickmark::haskell
