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

/// `arguments` are the call's, with its inner calls filled in. The request points into all three.
Request request_for(const Interface& interface, const Call& call, std::string_view arguments);

/// Throws SyntaxError if it calls a polymorphic function at types that no case does, and so no plugin has.
void require_examined_types(const Interface& interface, const Call& call);

/// Whether it, or a call inside it, is of a function that students never see.
bool calls_examiners_function(const Interface& interface, const Call& call);

/// Nothing if the examiner's `judge` takes `result` as right for these arguments, and otherwise its reason, or "".
/// Throws HarnessError if it crashes or reaches a limit, since nothing can then be said.
std::optional<std::string> objection(Oracle& oracle, const Function& judge, std::string_view arguments,
                                     std::string_view result);

inline std::optional<std::string> value_of(const Outcome& outcome) {
  return outcome.has_value() ? std::optional(outcome.value) : std::nullopt;
}

}  // namespace tickmark
