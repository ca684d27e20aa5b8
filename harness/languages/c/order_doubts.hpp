// Finds a solution's own structs and enums that have the spec's names in another order, where that could matter.
#pragma once

#include <string>
#include <vector>

#include "languages/c/file_scope.hpp"
#include "languages/c/spelling.hpp"

namespace tickmark::c {

/// Sentences for Compilation::doubts. Every type in `scope` counts, since the driver may use one that no signature has.
std::vector<std::string> order_doubts(const Spelling& spelling, const FileScope& scope);

}  // namespace tickmark::c
