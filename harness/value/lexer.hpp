// The tokens of Haskell's notation, shared by types and values.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

/// A fault in one piece of notation. `offset` counts bytes from the start of that text.
struct SyntaxError {
  std::size_t offset = 0;
  std::string cause;
  std::string fix;
};

enum class TokenKind : std::uint8_t { upper_name, lower_name, number, character, string, symbol, end };

/// A name is without any qualifier, such as "Map.".
struct Token {
  std::string_view text;
  TokenKind kind = TokenKind::end;
  /// For "(": whether a comma lies directly inside, which makes it a tuple's and not a spare bracket.
  bool opens_tuple = false;
  /// What was left off the front of a name, less the dot.
  std::string_view qualifier;
};

/// A cursor over the tokens of `text`, which must outlive it. Every function throws SyntaxError.
class TokenStream {
 public:
  explicit TokenStream(std::string_view text);

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  /// Makes one of its own tokens the next.
  void go_to(const Token& token) { next_ = static_cast<std::size_t>(&token - tokens_.data()); }
  const Token& take();
  /// Puts the next token's qualifier back, as in "Stack.push".
  void restore_qualifier();
  /// Takes the next token if it is `text`.
  bool accept(std::string_view text);
  void expect(std::string_view text);
  void expect_end() const;
  [[nodiscard]] bool at_end() const { return peek().kind == TokenKind::end; }
  /// Whether the next token can begin an argument.
  [[nodiscard]] bool at_atom() const;

  [[nodiscard]] std::size_t offset(const Token& token) const;
  /// The bytes that a character or string literal stands for. With `unicode`, an escape is a character in UTF-8.
  [[nodiscard]] std::string unquote(const Token& literal, bool unicode) const;

  [[noreturn]] void fail(const Token& at, std::string cause, std::string fix = "") const;
  /// Fails with "expected WANTED, but found ...".
  [[noreturn]] void fail_found(const Token& found, std::string_view wanted, std::string fix = "") const;
  /// The same, at the next token.
  [[noreturn]] void fail_expected(std::string_view wanted, std::string fix = "") const;

 private:
  std::string_view text_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
};

/// The position after the string or character literal whose quote is at `start`. Nothing if it is never closed.
std::optional<std::size_t> literal_end(std::string_view text, std::size_t start);

/// The names that Haskell gives to characters 0 to 31, as in "\SOH".
std::string_view control_character_name(unsigned char code);

}  // namespace tickmark
