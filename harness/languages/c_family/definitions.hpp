// Splits C or C++ source into its definitions, even where a brace is missing or spare.
#pragma once

#include <optional>
#include <vector>

#include "languages/c_family/tokens.hpp"

namespace tickmark {

/// A function, variable or other declaration; or a namespace or class, which the definitions inside it follow.
struct Definition {
  /// Its tokens are those from `first` up to `end`.
  std::size_t first = 0;
  std::size_t end = 0;
  /// If it defines a function, and its header can be read.
  std::optional<CodeTokens::Header> header;
  /// The position of the namespace or class that holds it.
  std::optional<std::size_t> parent;
  bool is_scope = false;
  /// A scope that is no class: a namespace, or the braces of `extern "C"`.
  bool is_namespace = false;
  /// Its end is a guess from the layout, or from where the next function starts.
  bool has_unmatched_brace = false;
  /// The next definition starts before its ";". A stray line of text is such a definition too.
  bool is_unfinished = false;
};

/// In the order of their starts.
std::vector<Definition> split_definitions(const CodeTokens& tokens);

}  // namespace tickmark
