// The generated code that students never see.
#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/haskell/outline.hpp"

namespace tickmark::haskell {

/// The plugin's table, in C.
std::string plugin_source(const Interface& exam);

/// TickmarkGlue: the marshalling, which names each constructor and so suits an examiner's own Types too.
std::string glue_module(const Interface& exam);

/// TickmarkBind with a stub for each function.
std::string stub_bind_module(const Interface& exam);

/// TickmarkBind for a solution. A function that it does not define may come from one of the student's modules that it
/// imports, or from a given module if the spec says that it is given.
std::string bind_module(const Interface& exam, const std::string& solution_name, const Outline& solution,
                        const std::vector<Outline>& companions, const std::vector<Outline>& given);

}  // namespace tickmark::haskell
