// Lets the examiner's code use the names of exam.h for a solution's own types.
#pragma once

#include <set>
#include <string>

#include "languages/c/spelling.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark::c {

/// For a solution that does not include exam.h.
struct OwnAliases {
  /// What exam.h must not declare.
  std::set<std::string> hidden;
  /// The C that follows it.
  std::string text;
  bool has_enumerators = false;
  /// The typedefs for abstract types, which exam.h never has. Any solution may need them.
  std::string object_types;
};

/// An enum is known by its enumerators, and a struct by its name.
OwnAliases find_own_aliases(const Spelling& spelling, const CSource& unit);

}  // namespace tickmark::c
