#pragma once

#include <string>
#include <vector>

#include "languages/source_token.hpp"

namespace tickmark::haskell {

/// As Language::tokens.
std::vector<SourceToken> source_tokens(const std::string& source);

}  // namespace tickmark::haskell
