// A student's source as coloured lines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "languages/language.hpp"

namespace tickmark {

struct SourceLine {
  struct Piece {
    /// "keyword", "number", "text", "directive", "comment", or "" for any other code.
    std::string_view style;
    std::string text;
  };

  std::vector<Piece> pieces;
  /// Whether it stands in the starter too.
  bool from_starter = false;
};

std::vector<SourceLine> highlight(const Language& language, const std::string& source, const std::string& starter);

}  // namespace tickmark
