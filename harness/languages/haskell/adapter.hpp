// The generated modules that bind a solution's names and declarations to the exam's.
#pragma once

#include <string>

#include "languages/haskell/scope.hpp"

namespace tickmark::haskell {

/// TickmarkHandouts, which describes the declarations that all solutions share. The scope has no solution.
std::string handouts_module(const Scope& scope);

/// TickmarkBind, with a binding for each row of the plugin's table.
std::string bind_module(const Scope& scope);

/// TickmarkValues, with a binding for each named function. It imports the solution as a driver does.
std::string values_module(const Scope& scope);

/// Stands for TickmarkBind or TickmarkValues, with each binding the expression `stub`.
std::string stub_module(const std::string& name, const std::string& stub);

/// The named function that a definition in TickmarkValues binds, or "".
std::string value_bound_by(const Interface& exam, const std::string& definition);

}  // namespace tickmark::haskell
