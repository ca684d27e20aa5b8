// Reads unoptimised assembly with line numbers, which says what each function refers to, and where. Unlike a
// compiler's dumps, it is written in the same way by every release of gcc, and by Clang.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tickmark {

struct AssemblyPlace {
  std::string file;
  int line = 0;
  int column = 0;

  bool operator==(const AssemblyPlace&) const = default;
};

struct AssemblyReference {
  /// Empty for a call through a pointer.
  std::string symbol;
  bool is_call = false;
  AssemblyPlace place;
};

/// A function, or some data.
struct AssemblySymbol {
  bool is_function = false;
  bool is_global = false;
  /// Of a function's first instruction.
  AssemblyPlace place;
  /// Whether all its code has that one place, as when the compiler wrote it.
  bool has_one_place = true;
  /// The line of any assembly that its author wrote, or 0.
  int inline_assembly_line = 0;
  std::vector<AssemblyReference> references;
  /// For each jump backwards: the first and last lines, of its own file, that the jump spans.
  std::vector<std::pair<int, int>> repeated_lines;
};

struct Assembly {
  /// Those that it defines.
  std::map<std::string, AssemblySymbol> symbols;
  std::map<std::string, std::string> aliases;
};

Assembly read_assembly(std::string_view text);

/// A path as the compiler writes it between quotes, here and in preprocessed text.
std::string unescaped_path(std::string_view quoted);

/// A symbol as a rule would name it, with dots, and with no parameters or template arguments: "std.vector.push_back".
/// A lambda is "{lambda}".
std::string dotted_symbol(const std::string& symbol);

}  // namespace tickmark
