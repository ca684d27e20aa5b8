// One top-level part of a Haskell module, read from its tokens.
#pragma once

#include <cstddef>
#include <optional>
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
  /// How many parameters that takes.
  std::size_t type_parameters = 0;
  /// Of a signature: the words of each parameter's type and of the result's, without round brackets.
  std::vector<std::vector<std::string>> types;
  std::optional<DataDeclaration> data;
  /// Of an instance: the equations and signatures inside it.
  std::vector<Block> methods;

  [[nodiscard]] bool is_for(std::string_view name) const;
  [[nodiscard]] bool is_preamble() const {
    return kind == Kind::pragma || kind == Kind::header || kind == Kind::import;
  }
};

/// Whether it is a name that starts in lower case, and no keyword.
bool is_variable(const Token& token);

/// The start of a signature.
struct SignatureHead {
  std::vector<std::string> names;
  /// In tokens, with the "::".
  std::size_t length = 0;
};

/// Empty unless the tokens start a signature.
SignatureHead signature_head(Tokens tokens);

/// A block that has only the place of `tokens`, of which there must be some.
Block block_of(Block::Kind kind, Tokens tokens);

/// What `tokens` declare, as far as they alone can show. There must be some.
Block read_declaration(Tokens tokens);

}  // namespace tickmark::haskell
