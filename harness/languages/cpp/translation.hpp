// What C++ adds to the steps from a solution to a plugin.
#pragma once

#include <string>

#include "languages/language.hpp"

namespace tickmark::cpp {

inline constexpr const char* kStandard = "-std=c++20";
/// g++ passes over a precompiled header when a macro that the header tests is defined.
inline constexpr const char* kWithoutPrecompiledHeader = "TICKMARK_WITHOUT_PRECOMPILED_HEADER";

/// As Language::compile.
Compilation translate(const BuildFolder& build_folder, const Language& language, const std::string& source);

}  // namespace tickmark::cpp
