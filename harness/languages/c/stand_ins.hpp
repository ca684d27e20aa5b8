// Builds a solution in C whose helpers have stand-ins.
#pragma once

#include <string>

#include "languages/language.hpp"

namespace tickmark::c {

/// As Language::compile. A helper that cannot be replaced is left as it is.
Compilation compile_with_stand_ins(const BuildFolder& build_folder, const Language& language,
                                   const std::string& source);

}  // namespace tickmark::c
