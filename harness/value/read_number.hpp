#pragma once

#include <optional>
#include <string>

#include "value/term.hpp"

namespace tickmark {

/// `term` encoded as a number of this kind, or nothing if it is not written as one. Throws SyntaxError if it does not
/// fit.
std::optional<std::string> read_number(Kind kind, const Term& term, const TokenStream& tokens);

}  // namespace tickmark
