#pragma once

#include "cases/kinds.hpp"

namespace tickmark {

/// A run of the whole program, with its arguments and input, and what it prints.
const CaseKind& run_kind();

}  // namespace tickmark
