// Asks an oracle for the values of calls, which may hold further calls.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solution/oracle.hpp"

namespace tickmark {

/// For each expression, its bytes with every inner call filled in, or else how an inner call failed.
std::vector<Outcome> evaluate(Oracle& oracle, const Interface& interface,
                              const std::vector<const Expression*>& expressions);

struct CallAnswer {
  /// Absent if an inner call failed, in which case `outcome` is that failure.
  std::optional<std::string> arguments;
  Outcome outcome;
};
std::vector<CallAnswer> answer_calls(Oracle& oracle, const Interface& interface, const std::vector<const Call*>& calls);

/// Whether the examiner's `judge` takes `result` as right for these arguments. Throws HarnessError if it crashes or
/// reaches a limit, since nothing can then be said.
bool accepts(Oracle& oracle, const Function& judge, std::string_view arguments, std::string_view result);

inline std::optional<std::string> value_of(const Outcome& outcome) {
  return outcome.has_value() ? std::optional(outcome.value) : std::nullopt;
}

}  // namespace tickmark
