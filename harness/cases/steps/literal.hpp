#pragma once

#include <string>
#include <vector>

#include "cases/steps/sequence.hpp"

namespace tickmark {

enum class StepTypes { inferred, stated };

/// The first `count` steps as a spec with no reference would state them. `expected` has the results of the first few,
/// and any later step is left as a bare call.
std::string literal_steps(const Interface& interface, const Sequence& sequence, std::size_t count,
                          const std::vector<std::string>& expected, StepTypes types = StepTypes::inferred);

/// Whether a result of this type is worth stating.
bool says_something(const Type& result);

}  // namespace tickmark
