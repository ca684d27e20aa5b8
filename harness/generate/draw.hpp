// Generated inputs. Runs nothing, and uses no floating point, so they are the same everywhere.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generate/derivation.hpp"
#include "spec/exam.hpp"

namespace tickmark {

struct GeneratedInput {
  Derivation derivation;
  std::string text;
};

/// Different inputs, from small to large. Throws GenerationError.
std::vector<GeneratedInput> generate_inputs(const Grammar& grammar, const Generation& generation,
                                            std::string_view seed);

/// Every derivation of a rule, in order. Throws GenerationError if there are more than kMostGenerated.
std::vector<Derivation> enumerate(const Grammar& grammar, RuleId id);

}  // namespace tickmark
