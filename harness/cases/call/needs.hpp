#pragma once

#include <optional>

#include "cases/call/call_set.hpp"

namespace tickmark {

/// The one signature at which a generator calls its function, whatever the seed, if that is polymorphic. Throws
/// GenerationError and SyntaxError.
std::optional<Signature> instance_of(const GeneratedCalls& calls, const Vocabulary& vocabulary, const Grammar& grammar);

/// See CaseSet::needs.
CaseNeeds needs_of(const CallSet& set, const Interface& interface, const Grammar& grammar);

}  // namespace tickmark
