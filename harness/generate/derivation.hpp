#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "generate/grammar.hpp"

namespace tickmark {

/// How one input was made from a grammar. Shrinking edits this rather than the text, so every smaller input is one
/// that the generator could have made. Its depth is bounded when it is made.
struct Derivation {
  RuleId rule = 0;
  /// The alternative's position, or the number.
  std::int64_t choice = 0;
  std::vector<Derivation> parts;
};

/// Thrown when a rule would yield too much.
struct GenerationError {
  std::string cause;
  std::string fix;
};

inline constexpr std::size_t kLargestInput = std::size_t{1} << 20;

/// Throws GenerationError if the text is longer than kLargestInput.
std::string yield(const Grammar& grammar, const Derivation& derivation);

/// The same, with "(undefined :: T)" in the place of what the default generator of each type T made.
std::string typed_yield(const Grammar& grammar, const Derivation& derivation);

/// The number in a range that is nearest to 0.
std::int64_t origin_of(const Rule& range);

}  // namespace tickmark
