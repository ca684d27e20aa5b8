// Builds a solution whose helpers have stand-ins.
#pragma once

#include <string>

#include "languages/language.hpp"

namespace tickmark::cpp {

/// As Language::compile, for BuildFolder::stand_ins. A helper that cannot be replaced is left as it is.
Compilation translate_with_stand_ins(const BuildFolder& build_folder, const Language& language,
                                     const std::string& source);

}  // namespace tickmark::cpp
