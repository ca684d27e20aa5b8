#pragma once

#include "cases/kinds.hpp"

namespace tickmark {

/// A case of several calls in one process, between which objects pass.
const CaseKind& steps_kind();

}  // namespace tickmark
