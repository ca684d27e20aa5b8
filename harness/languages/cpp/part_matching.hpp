// Pairs the members of a student's struct with a constructor's fields, and their enumerators with a type's
// constructors.
#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/cpp/own_declarations.hpp"

namespace tickmark::cpp {

struct PartMatch {
  /// For each of the student's parts, the position of the exam's.
  std::vector<std::size_t> order;
  /// As in "has no member score", or "" if they match.
  std::string difference;
  /// Whether at least half of the exam's names are there.
  bool is_near = false;
  /// Whether the exam's fields have no names.
  bool is_by_position = false;
  /// Whether, in that case, the members' types do not look like the fields'.
  bool looks_unlike = false;
};

PartMatch match_members(const Interface& exam, const Type& type, const Constructor& constructor,
                        const OwnDeclaration& own);

/// An enumerator may start with its type's name or with "k".
PartMatch match_enumerators(const Interface& exam, const Type& type, const OwnDeclaration& own);

/// As `bare_name`, and without a final "_t".
std::string bare_type_name(std::string_view name);

}  // namespace tickmark::cpp
