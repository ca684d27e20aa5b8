// Enough of Haskell's lexical syntax to find a module's parts, even in a file that does not compile.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace tickmark::haskell {

constexpr std::string_view kKeywords =
    "case class data default deriving do else foreign if import in infix infixl infixr instance let module newtype of "
    "then type where _";

struct Token {
  enum class Kind { name, symbol, pragma, other };

  Kind kind = Kind::other;
  /// A qualified name is one token.
  std::string_view text;
  std::size_t offset = 0;
  /// Both from 1, and counted as GHC does.
  int line = 1;
  int column = 1;

  [[nodiscard]] std::size_t end() const { return offset + text.size(); }
};

/// Comments are left out. A string or comment that is never closed ends with its line.
std::vector<Token> read_tokens(std::string_view source);

bool is_module_name(std::string_view text);

}  // namespace tickmark::haskell
