#pragma once

#include <optional>

#include "cases/call/call_set.hpp"

namespace tickmark {

/// The one signature at which a generator calls its function, whatever the seed, if that is polymorphic. Throws
/// GenerationError and SyntaxError.
std::optional<Signature> instance_of(const GeneratedCalls& calls, const Vocabulary& vocabulary, const Grammar& grammar);

void add_needs(const Call& call, const Vocabulary& vocabulary, CaseNeeds& needs);
void add_needs(const Expression& expression, const Vocabulary& vocabulary, CaseNeeds& needs);
/// Those that a rule can yield. Gives whether it can yield the name of a polymorphic function. Throws SyntaxError.
bool add_named_values(const Grammar& grammar, RuleId rule, const Vocabulary& vocabulary, CaseNeeds& needs);

/// The functions that its inner calls name, at any depth.
void add_consulted(const Expression& expression, CalledFunctions& called);
/// Those that a rule's own text names.
void add_consulted(const Grammar& grammar, RuleId rule, const Vocabulary& vocabulary, CalledFunctions& called);

/// See CaseSet::needs.
CaseNeeds needs_of(const CallSet& set, const Interface& interface, const Grammar& grammar);

}  // namespace tickmark
