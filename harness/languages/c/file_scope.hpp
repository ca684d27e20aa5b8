// Reads the declarations of a C file, outside the bodies of its functions.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "languages/c/c_type.hpp"
#include "languages/c_family/tokens.hpp"

namespace tickmark::c {

/// It knows nothing of macros, so it is exact only for text that has been preprocessed. It passes over any declaration
/// that it cannot read.
class FileScope {
 public:
  FileScope() = default;
  FileScope(const FileScope&) = delete;
  FileScope& operator=(const FileScope&) = delete;

  /// Adds the declarations in `text`, whose tokens are given.
  void read(std::string_view text, const CodeTokens& tokens);

  /// The type of a function or variable, by its first definition or else its last declaration. Null if there is none.
  [[nodiscard]] const CType* type_of(const std::string& name) const;
  /// What a typedef names, or null.
  [[nodiscard]] const CType* type_named(const std::string& name) const;
  [[nodiscard]] std::vector<const CType*> all_of(CType::Form form) const;

 private:
  class Reader;

  struct Qualified {
    CType* type = nullptr;
    bool is_const = false;
    bool is_size = false;
  };
  struct Entity {
    Qualified declared;
    bool is_defined = false;
  };

  std::deque<CType> types_;
  std::map<std::string, Qualified, std::less<>> typedefs_;
  std::map<std::string, CType*> tags_;
  std::map<std::string, Entity, std::less<>> entities_;
};

}  // namespace tickmark::c
