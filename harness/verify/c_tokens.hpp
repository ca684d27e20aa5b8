// A rough reading of C or C++ source, enough to choose places to change. A misreading costs a wasted compile.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

struct CToken {
  /// A view of the source. Empty for the token that stands at each end.
  std::string_view text;
  std::size_t offset = 0;
  /// For a bracket, the position of its partner; otherwise 0. A template's "<" and ">" are brackets.
  std::size_t partner = 0;

  [[nodiscard]] std::size_t end() const { return offset + text.size(); }
  [[nodiscard]] bool is_name() const;
  /// `words` are separated by spaces.
  [[nodiscard]] bool is_one_of(std::string_view words) const;
};

/// Leaves out comments and preprocessor lines.
std::vector<CToken> c_tokens(std::string_view source);

/// A function, variable or type outside any other. It covers the tokens from `first` to `last`.
struct CDefinition {
  /// Empty if it has none that could be found, as for an operator.
  std::string_view name;
  std::size_t first = 0;
  std::size_t last = 0;
};

std::vector<CDefinition> c_definitions(const std::vector<CToken>& tokens);

}  // namespace tickmark
