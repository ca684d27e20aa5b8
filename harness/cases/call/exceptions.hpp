// The exceptions that "== error" may name.
#pragma once

#include <string>
#include <vector>

#include "solution/outcome.hpp"
#include "value/lexer.hpp"

namespace tickmark {

/// Reads what follows "error": nothing, or names such as "ValueError | std::domain_error". Throws SyntaxError.
std::vector<std::string> read_exceptions(TokenStream& tokens);

/// "error", and the names.
std::string error_text(const std::vector<std::string>& names);

/// Whether an exception is one of `names`, or extends one. Another language's standard exception asks nothing of a
/// solution, and nor does any name of one whose language has no exceptions.
bool is_among(const Outcome& exception, const std::vector<std::string>& names);

}  // namespace tickmark
