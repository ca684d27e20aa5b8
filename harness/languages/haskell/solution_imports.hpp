// The examiner's code is written against one solution, and must import any.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "languages/haskell/scope.hpp"

namespace tickmark::haskell {

/// The name under which generated code imports the solution and the driver.
inline constexpr const char* kAnySolution = "TickmarkAnySolution";

/// Makes an import of the solution bring in the student's module, whatever it is called, with the modules that it draws
/// on and the chosen declarations. Nothing in `hidden` is imported. The result is one line.
std::string import_of_solution(const Scope& scope, std::string_view text, const std::set<std::string>& hidden,
                               bool with_driver);

/// Makes an import of a handout bring in the solution's declarations, where it has its own. "" if it has none.
std::string import_of_handout(const Scope& scope, std::string_view text);

/// What a module declares at its top level, with operators in brackets.
std::set<std::string> names_declared_in(const Outline& module);

}  // namespace tickmark::haskell
