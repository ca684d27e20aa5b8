// Where a student's own declaration is taken for the spec's type, but may not behave like it.
#pragma once

#include <string>
#include <vector>

#include "languages/haskell/scope.hpp"

namespace tickmark::haskell {

/// For Compilation::doubts.
std::vector<std::string> doubts_about_types(const Scope& scope);

}  // namespace tickmark::haskell
