// Steps that a person types, which one solution answers alone.
#pragma once

#include "cases/kinds.hpp"
#include "cases/steps/sequence.hpp"
#include "cases/student_oracle.hpp"

namespace tickmark {

/// Throws SyntaxError, also if a function is called at types that no plugin has.
std::vector<WrittenStep> read_typed_steps(std::string_view text, const Interface& interface,
                                          const Vocabulary& vocabulary);

/// Runs them as far as they go as stated.
Sequence run_typed_steps(const std::vector<WrittenStep>& steps, const Interface& interface, const Comparison& how,
                         const Ask& ask);

/// See CaseKind::read_own_case.
OwnCase read_own_steps(const Field& item, const Interface& interface, std::span<const CaseSet* const> visible);

}  // namespace tickmark
