// The generated code that knows the exam and no solution.
#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::haskell {

/// The plugin's table, in C.
std::string plugin_source(const Interface& exam);

/// TickmarkGlue: the exam's types as data, and a row for each instance of a function and each named function.
std::string glue_module(const Interface& exam);

/// Whether plugins hold TickmarkValues.
bool has_named_functions(const Interface& exam);

}  // namespace tickmark::haskell
