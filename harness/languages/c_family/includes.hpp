// Makes each #include find the file that it found on the student's own machine.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "languages/language.hpp"

namespace tickmark {

/// Starts the #error that stands for an include which could mean several files, in a file that may not be needed. The
/// rest of its line is for `throw_unclear_include`.
inline constexpr std::string_view kUnclearInclude = "tickmark-unclear-include:";

/// Throws UnclearFiles if the compiler met such an #error.
void throw_unclear_include(std::string_view compiler_output);

/// What each `#include "..."` names, as it is spelt.
std::vector<std::string> quoted_includes(std::string_view text);

/// Whether a file of this name can be compiled alone, and linked with a solution in `language`.
bool is_linkable_source(std::string_view name, const LanguageInfo& language);

/// An include is respelt only where the compiler would not find its file here: for its letter case or backslashes,
/// because the file lay on a search path, or because it cannot keep its place. Lines keep their numbers.
Layout lay_out_includes(std::string source, const OwnFiles& own, const LanguageInfo& language);

}  // namespace tickmark
