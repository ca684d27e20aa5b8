// The built-in types that need more than exam.hpp always has: a header, a definition or a name.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::cpp {

/// Those of the declarations and of the signatures as they are written. They are the same in a kit, which has fewer
/// cases and values, so exam.hpp depends on these alone.
std::set<Kind> written_kinds(const Interface& exam);
/// Those, and the kinds that only the cases or the named functions use.
std::set<Kind> all_kinds(const Interface& exam);

struct LibraryTypes {
  /// Lines of #include.
  std::string headers;
  /// Outside any namespace.
  std::string definitions;
  /// For the namespace of the exam's types, and the names that they declare.
  std::string aliases;
  std::vector<std::string> names;
};

/// What `kinds` need, beyond what `provided` have.
LibraryTypes library_types(const Interface& exam, const std::set<Kind>& kinds, const std::set<Kind>& provided = {});

/// Whether exam.hpp may give this name to a built-in type or its constructor.
bool is_library_name(const Interface& exam, const std::string& name);

}  // namespace tickmark::cpp
