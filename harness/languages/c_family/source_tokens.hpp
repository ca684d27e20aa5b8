#pragma once

#include <string>
#include <vector>

#include "languages/source_token.hpp"

namespace tickmark {

/// As Language::tokens.
std::vector<SourceToken> c_source_tokens(const std::string& source);

}  // namespace tickmark
