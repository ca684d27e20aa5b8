// The one view of C or C++ source, which need not compile: its tokens, its definitions and what they refer to.
#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "languages/c_family/definitions.hpp"

namespace tickmark {

/// Definitions are named by their positions in `definitions`.
class CSource {
 public:
  explicit CSource(std::string source);

  const std::string text;
  const CodeTokens tokens;
  const std::vector<Definition> definitions;

  [[nodiscard]] Span span_of(std::size_t definition) const;
  /// "" if it has none that can be told. Where it is too broken to read, one of `expected` is taken for its name.
  [[nodiscard]] std::string name_of(std::size_t definition, std::span<const std::string> expected = {}) const;
  [[nodiscard]] bool is_in_class(std::size_t definition) const;
  /// Whether it only declares a function.
  [[nodiscard]] bool is_prototype(std::size_t definition) const;
  /// Whether it is no declaration at all, but prose or a statement that stands outside any function.
  [[nodiscard]] bool is_stray(std::size_t definition) const;
  /// The innermost definition that holds this offset, or ends just before it.
  [[nodiscard]] std::optional<std::size_t> definition_at(std::size_t offset) const;
  /// Counted from 1.
  [[nodiscard]] int line_of(std::size_t offset) const;

  /// Every name that stands in it, its own included.
  [[nodiscard]] std::set<std::string> references(std::size_t definition) const;
  /// Whether `name` is followed by "(" in it, other than in its own header or as a member.
  [[nodiscard]] bool calls(std::size_t definition, std::string_view name) const;

  /// Whether `name` stands anywhere, or in a macro, other than as a member, as a parameter or in namespace std.
  [[nodiscard]] bool mentions(std::string_view name) const;
  /// The same, outside the bodies of functions and classes. If the braces do not match, everywhere counts.
  [[nodiscard]] bool mentions_outside_bodies(std::string_view name) const;

  /// The names of the functions that are defined outside any namespace or class.
  [[nodiscard]] std::vector<std::string> functions() const;
  /// The names that are given to #define.
  [[nodiscard]] std::vector<std::string> macros() const;
  /// What follows `#keyword` on each such line, with comments and the insides of literals blanked.
  [[nodiscard]] std::vector<std::string> directives(std::string_view keyword) const;

 private:
  /// Whether it is defined inside its class.
  [[nodiscard]] bool is_constructor(std::size_t definition) const;
  [[nodiscard]] bool is_mention(std::size_t token, std::string_view name) const;
  [[nodiscard]] bool is_in_a_macro(std::string_view name) const;
};

/// Turns a stretch of `text` to spaces. Offsets and lines stay.
void blank_span(std::string& text, Span span);

}  // namespace tickmark
