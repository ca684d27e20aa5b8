// Edits a solution's text so that every call of a helper reaches its stand-in, which the adapter defines.
#pragma once

#include <string>

#include "languages/c_family/source.hpp"

namespace tickmark::c {

/// The name of the adapter's stand-in for a row of the plugin's table.
std::string stand_in_name(std::size_t row);

/// Makes each definition of `function` in `text` begin by calling the stand-in, and keeps every line's number. False if
/// there is none. In a file that is compiled apart, a `static` one is another function.
bool add_detours(std::string& text, const std::string& function, std::size_t row, bool is_compiled_apart);

/// What `function` stands for, if `code` makes it a macro for another name. Otherwise itself.
std::string behind_macro(const CSource& code, const std::string& function);

/// Removes the definitions of `function`, however broken, so that its callers compile without it. If there is a
/// `prototype`, it takes the place of the file's own, before the first use.
std::string with_only_declaration(const std::string& text, const std::string& function, const std::string& prototype);

}  // namespace tickmark::c
