#pragma once

#include <string>

namespace tickmark::cpp {

/// `source` with each #define blanked that would give the library's containers another layout than the glue's, as
/// _GLIBCXX_DEBUG does. None of them changes what a right solution computes.
std::string without_layout_macros(const std::string& source);

}  // namespace tickmark::cpp
