// The tokens of C or C++ source that may not compile, with enough of its layout to tell where a brace was meant.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

/// A stretch of the source, as offsets.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] bool holds(std::size_t offset) const { return begin <= offset && offset < end; }
};

inline constexpr std::size_t kNoToken = std::string_view::npos;

struct CodeToken {
  /// A word, a number, a literal with its inside blanked, an operator or one other byte. ">>" is two tokens, since it
  /// may close two templates.
  std::string text;
  Span span;
  /// Of its line, in columns.
  int indent = 0;
  bool starts_line = false;
  /// For a bracket, the position of its partner. A template's "<" and ">" are brackets.
  std::size_t partner = kNoToken;
};

class CodeTokens {
 public:
  explicit CodeTokens(std::string_view source);

  /// Without comments, preprocessor lines, or what "#if 0" leaves out.
  std::vector<CodeToken> all;
  /// The preprocessor lines.
  std::vector<Span> directives;

  /// "" past the end.
  [[nodiscard]] std::string_view text(std::size_t index) const;
  [[nodiscard]] bool is_name(std::size_t index) const;
  /// Whether it is one of `words`, which are separated by spaces.
  [[nodiscard]] bool is_among(std::size_t index, std::string_view words) const;

  /// kNoToken unless it is a bracket that has one.
  [[nodiscard]] std::size_t partner(std::size_t index) const;
  /// Whether it opens a bracket that is closed by one of the same kind.
  [[nodiscard]] bool opens_group(std::size_t index) const;
  /// The next position, or the one after its partner if it opens a bracket.
  [[nodiscard]] std::size_t skip(std::size_t index) const;

  struct Header {
    std::size_t name;
    /// The token after its parameters, qualifiers and initialisers.
    std::size_t end;
    bool has_result_type;
  };
  /// What starts at `first`, if it reads like the header of a function and not like a statement.
  [[nodiscard]] std::optional<Header> header_at(std::size_t first) const;
  /// Whether a declaration, of any kind, seems to start at `first`.
  [[nodiscard]] bool starts_declaration(std::size_t first) const;
  /// Whether the tokens from `first` up to `end` only lead into a declaration, as "template <typename T> static" does.
  [[nodiscard]] bool is_preamble(std::size_t first, std::size_t end) const;

 private:
  void read_line(std::string_view code, Span line);
  void pair_brackets();
  [[nodiscard]] std::size_t after_group(std::size_t open, std::string_view closer) const;
  [[nodiscard]] std::size_t after_qualifiers(std::size_t at) const;
};

}  // namespace tickmark
