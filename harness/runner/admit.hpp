#pragma once

#include "solution/session.hpp"

namespace tickmark {

/// Checks the values that a solution gave for `request`, and puts them in order. A fault in one becomes the verdict.
void admit_values(const Request& request, Outcome& outcome);

}  // namespace tickmark
