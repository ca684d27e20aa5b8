// The Haskell that students read.
#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::haskell {

/// A function's or parameter's name in Haskell.
std::string identifier(const std::string& name);

/// "Types", unless that is the solution's own name.
std::string types_module_name(const Interface& exam);

/// The name in the starter's header. A solution may have any other.
std::string solution_module_name(const Interface& exam);

std::string types_module(const Interface& exam);

std::string starter(const Interface& exam);

}  // namespace tickmark::haskell
