// Reads the constructors of a `data` or `newtype` declaration.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "languages/haskell/tokens.hpp"

namespace tickmark::haskell {

struct DataDeclaration {
  struct Constructor {
    /// An operator has no brackets.
    std::string name;
    /// For each field, its type if that is one word, and otherwise "".
    std::vector<std::string> fields;
    /// One for each field of a record, and otherwise none.
    std::vector<std::string> labels;
  };

  std::string name;
  std::vector<std::string> parameters;
  std::vector<Constructor> constructors;
  /// The names in its `deriving` clauses, without qualifiers.
  std::vector<std::string> derived;

  [[nodiscard]] const Constructor* find(std::string_view constructor) const;
};

/// In ordinary or GADT syntax. Nothing for other text, and for a type with a context, a hidden variable or no
/// constructor, which cannot be one of a spec's.
std::optional<DataDeclaration> read_data_declaration(Tokens tokens);

}  // namespace tickmark::haskell
