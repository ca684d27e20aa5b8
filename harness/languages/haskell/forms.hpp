// The instances that describe declarations and containers to TickmarkForm.
#pragma once

#include <set>
#include <string>

#include "languages/haskell/scope.hpp"

namespace tickmark::haskell {

/// The compiler's messages about a declaration's instances name this file, with its qualified name after it.
inline constexpr std::string_view kFormFile = "tickmark-form-of-";

/// Those that all solutions share, which are compiled once, or else those that only this solution needs.
enum class Forms { shared, own };

/// Adds the modules that they name to `imports`.
std::string form_instances(const Scope& scope, Forms which, std::set<std::string>& imports);

}  // namespace tickmark::haskell
