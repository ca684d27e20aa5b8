// Reads what GHC writes for -ddump-rn-ast and -ddump-minimal-imports.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark::haskell {

/// Names are as the renamer gives them: "Data.Foldable.sum", or "go_a1x" for a local one.
struct DumpedName {
  std::string name;
  std::string file;
  int line = 0;
};

/// A function or pattern that is bound, at the top level or locally.
struct DumpedBinding {
  std::vector<DumpedName> binders;
  /// Whether it is an instance's method, or a class's default one.
  bool is_method = false;
  bool is_pattern = false;
  /// The top-level binding that holds it, which may be itself.
  std::size_t top = 0;
  /// These leave out what its local bindings have, and branches that a literal True or False rules out.
  std::vector<DumpedName> references;
  std::vector<int> comprehension_lines;
};

/// Nothing if the dump is not understood.
std::optional<std::vector<DumpedBinding>> read_bindings(std::string_view dump);

struct UsedImport {
  std::string module;
  std::string alias;
  bool is_qualified = false;
  /// Those that the importer uses. Operators have no brackets.
  std::set<std::string> names;
};

std::vector<UsedImport> read_used_imports(std::string_view text);

/// "sum" for "Data.Foldable.sum", and "." for "GHC.Base..".
std::string_view unqualified_name(std::string_view name);

}  // namespace tickmark::haskell
