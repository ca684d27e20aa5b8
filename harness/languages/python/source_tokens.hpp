#pragma once

#include <string>
#include <vector>

#include "languages/source_token.hpp"

namespace tickmark::python {

/// As Language::tokens.
std::vector<SourceToken> source_tokens(const std::string& source);

}  // namespace tickmark::python
