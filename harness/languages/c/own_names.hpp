// Pairs the names in a student's types with those in the spec's.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "languages/c/c_type.hpp"

namespace tickmark::c {

/// In lower case, without underscores, and without what comes before a ".".
std::string bare(std::string_view name);

/// The cell with this very name, or else the only one whose bare name is the same.
std::optional<std::size_t> find_cell(const std::vector<Cell>& cells, const std::string& name);

/// The enumerator for each of the `constructors` of the type `type_name`. They may all have one prefix or suffix, and
/// the enum may also have aliases, and enumerators that only count the rest. Throws Mismatch, naming what differs.
std::vector<std::string> match_enumerators(const CType& enumeration, const std::vector<std::string>& constructors,
                                           const std::string& type_name);

}  // namespace tickmark::c
