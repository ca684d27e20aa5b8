#pragma once

#include <string_view>
#include <vector>

#include "spec/exam.hpp"

namespace tickmark {

/// Reads "CALL", "CALL == VALUE" or "CALL == error". The place is left for the caller. Throws SyntaxError.
ListedCase read_case(std::string_view text, const std::vector<Callable>& callables);

}  // namespace tickmark
