// The one view of a Haskell module, which need not compile: its top-level parts, found by their layout.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "languages/haskell/data_declaration.hpp"

namespace tickmark::haskell {

struct Block {
  enum class Kind {
    pragma,  ///< Before the header.
    header,
    import,
    signature,
    equation,
    loose,  ///< Text that declares nothing: prose, a test, or a comment that lacks one of its ends.
    other,
  };

  Kind kind = Kind::other;
  /// What an equation or signature is for, an operator in brackets; or the module that is imported or declared.
  std::vector<std::string> names;
  /// From its first token to the end of its last.
  std::size_t begin = 0;
  std::size_t end = 0;
  int line = 1;
  int column = 1;
  /// False for a header or equation that lacks an essential part.
  bool is_whole = true;
  /// Whether it is indented, so that the compiler takes it as part of the block before, although it seems not to be.
  bool is_detached = false;
  /// Whether its first token is one with which a declaration can start.
  bool starts_soundly = false;
  /// Whether the compiler reads the blocks after it as part of it: it ends in "do", or never closes a brace.
  bool runs_on = false;
  /// Every name and operator that stands in it, as written, apart from keywords.
  std::set<std::string> references;
  /// The type, synonym or class that it declares, if any.
  std::string type_name;
  std::optional<DataDeclaration> data;
  /// Of an instance: the equations and signatures inside it.
  std::vector<Block> methods;

  [[nodiscard]] bool is_for(std::string_view name) const;
};

struct Outline {
  explicit Outline(std::string_view source);

  /// In order. There is exactly one header, which is empty if the file has none.
  std::vector<Block> blocks;
  /// The column at which declarations start.
  int margin = 1;
  /// The header's tokens after the module's name, if it has an export list.
  std::vector<std::string> export_list;
  /// Whether it is compiled without that list.
  bool is_open = false;

  /// "Main" if there is no header, and empty if the header gives no valid name.
  [[nodiscard]] std::string module_name() const;
  /// Its place among the blocks.
  [[nodiscard]] std::size_t header() const;
  [[nodiscard]] std::vector<std::string> imports() const;
  /// Whether it defines `name` and lets other modules use it.
  [[nodiscard]] bool offers(std::string_view name) const;
  /// Whether it exports one of its own types with all the constructors.
  [[nodiscard]] bool offers(const DataDeclaration& type) const;
  [[nodiscard]] bool exports_all() const;
  [[nodiscard]] bool has(Block::Kind kind, std::string_view name) const;
};

}  // namespace tickmark::haskell
