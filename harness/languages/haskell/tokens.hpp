// Enough of Haskell's lexical syntax to find a module's parts, even in a file that does not compile.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark::haskell {

constexpr std::string_view kKeywords =
    "case class data default deriving do else foreign if import in infix infixl infixr instance let module newtype of "
    "then type where _";

struct Token {
  enum class Kind { name, symbol, pragma, broken_comment, other };

  Kind kind = Kind::other;
  /// A qualified name is one token.
  std::string_view text;
  std::size_t offset = 0;
  /// Both from 1, and counted as GHC does.
  int line = 1;
  int column = 1;

  [[nodiscard]] std::size_t end() const { return offset + text.size(); }
};

using Tokens = std::span<const Token>;

/// Comments are left out. A string that is never closed ends with its line. A comment that lacks either of its ends is
/// one token, which takes in what it would have commented out.
std::vector<Token> read_tokens(std::string_view source);

/// "" past the end.
std::string_view text_at(Tokens tokens, std::size_t index);

/// The length of the first token, or of the bracketed group that it opens.
std::size_t atom_length(Tokens tokens);

/// The parts between the `separators`, which are words, that lie outside brackets.
std::vector<Tokens> split_at(Tokens tokens, std::string_view separators);

/// The items of a block that is laid out by indentation, as after "where". None if it is in braces.
std::vector<Tokens> layout_items(Tokens tokens);

/// Whether the file turns the preprocessor on.
bool asks_for_preprocessor(std::string_view source);

/// Whether a line is "#!", or for the preprocessor. The spec's flags may turn that on too, so the plainest directives
/// count even if it is not `asked_for`.
bool is_directive(std::string_view line, bool asked_for);

bool is_module_name(std::string_view text);

/// Any UTF-8 text as a string on one line.
std::string string_literal(std::string_view text);
std::string string_list(std::vector<std::string> texts);

}  // namespace tickmark::haskell
