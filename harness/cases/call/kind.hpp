#pragma once

#include "cases/kinds.hpp"

namespace tickmark {

/// A case that is one call of a pure function.
const CaseKind& call_kind();

}  // namespace tickmark
