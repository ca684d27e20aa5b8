#pragma once

#include "cases/call/call_set.hpp"
#include "cases/kinds.hpp"

namespace tickmark {

/// Reads "CALL", "CALL == VALUE" or "CALL == error". The place is left for the caller. Throws SyntaxError.
ListedCall read_listed_call(std::string_view text, const Vocabulary& vocabulary);

CaseKind::GroupReader call_reader(const CaseReading& reading);

}  // namespace tickmark
