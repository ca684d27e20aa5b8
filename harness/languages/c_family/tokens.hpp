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

struct CodeToken {
  /// A word, a literal with its inside blanked, "::", "->" or one other byte.
  std::string text;
  Span span;
  /// Of its line, in columns.
  int indent = 0;
  bool starts_line = false;
};

class CodeTokens {
 public:
  explicit CodeTokens(std::string_view source);

  /// Without comments, preprocessor lines, or what "#if 0" leaves out.
  std::vector<CodeToken> all;
  /// The preprocessor lines.
  std::vector<Span> directives;
  /// From each "/*" that is never closed, or that runs into another, to the end of its line.
  std::vector<Span> unclosed_comments;

  /// "" past the end.
  [[nodiscard]] std::string_view text(std::size_t index) const;
  [[nodiscard]] bool is_name(std::size_t index) const;
  /// Whether it is one of `words`, which are separated by spaces.
  [[nodiscard]] bool is_among(std::size_t index, std::string_view words) const;

  struct Header {
    std::size_t name;
    /// The token after its parameters, qualifiers and initialisers.
    std::size_t end;
    bool has_result_type;
  };
  /// What starts at `first`, if it reads like the header of a function and not like a statement.
  [[nodiscard]] std::optional<Header> header_at(std::size_t first) const;

 private:
  void read_line(std::string_view code, Span line);
  [[nodiscard]] std::size_t after_group(std::size_t open, std::string_view closer) const;
  [[nodiscard]] std::size_t after_qualifiers(std::size_t at) const;
};

}  // namespace tickmark
