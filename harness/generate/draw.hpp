// Generated inputs. Runs nothing, and uses no floating point, so they are the same everywhere.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generate/derivation.hpp"

namespace tickmark {

/// From one rule.
inline constexpr std::size_t kMostGenerated = 10'000;

/// Which inputs to draw.
struct Generation {
  RuleId rule = 0;
  /// Nothing for every input that the rule can yield.
  std::optional<std::size_t> count;
  std::size_t size = 20;
};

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
