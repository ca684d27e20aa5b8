// The one view of a Haskell module, which need not compile: its top-level parts, found by their layout.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "languages/haskell/block.hpp"

namespace tickmark::haskell {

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
  /// The module from which it imports a function by name, if it also exports that by name. Otherwise "".
  [[nodiscard]] std::string passes_on(const std::string& name) const;
  [[nodiscard]] bool exports_all() const;
  [[nodiscard]] bool has(Block::Kind kind, std::string_view name) const;
};

}  // namespace tickmark::haskell
