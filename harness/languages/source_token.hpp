// Source as every language can describe it, for showing it and comparing it.
#pragma once

#include <cstddef>

namespace tickmark {

/// Whatever lies between two tokens is white space or comment.
struct SourceToken {
  enum class Kind { keyword, name, number, text, symbol, directive };

  Kind kind = Kind::symbol;
  std::size_t begin = 0;
  std::size_t end = 0;
  /// Whether it is the first of a function, or of another declaration that no function holds.
  bool starts_definition = false;
};

}  // namespace tickmark
