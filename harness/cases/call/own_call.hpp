#pragma once

#include "cases/kinds.hpp"

namespace tickmark {

/// See CaseKind::read_own_case. The call may name none of the examiner's own functions.
OwnCase read_own_call(const Field& item, const Interface& interface, std::span<const CaseSet* const> visible);

}  // namespace tickmark
