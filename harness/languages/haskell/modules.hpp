// Finds the student's own modules, and reads literate ones.
#pragma once

#include <string>
#include <string_view>

#include "languages/own_files.hpp"

namespace tickmark::haskell {

inline constexpr const char* kLiterateExtension = ".lhs";

/// The code of a literate file, in Bird tracks or between \begin{code} and \end{code}, at its own lines and columns.
/// A file with neither is plain Haskell under the wrong name, and is given whole.
std::string without_prose(std::string_view text);

/// Puts each module that the solution reaches where its name says, as Util/Text.hs, wherever in the work it lay.
/// A literate one is put there as plain code, with the original beside it.
Layout lay_out_modules(const std::string& source, const OwnFiles& own);

/// The name for messages about a module that was laid out in `folder`: its literate original's, if it has one.
std::string original_name(const fs::path& folder, const std::string& file);

}  // namespace tickmark::haskell
