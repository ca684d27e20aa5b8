#pragma once

#include "value/lexer.hpp"
#include "yaml/fields.hpp"

namespace tickmark {

/// Reports a fault in the notation that `field` holds from byte `start` on.
void report(const Field& field, const SyntaxError& error, std::size_t start = 0);

}  // namespace tickmark
