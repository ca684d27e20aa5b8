// Decides whether an outcome is right. This, in the harness's own process, is the only place that does.
#pragma once

#include "key/answer_key.hpp"
#include "key/oracle.hpp"
#include "results/result.hpp"

namespace tickmark {

/// A pass for "== error" is provisional: see settle_expected_errors. `oracle` is asked only for `accept`.
Verdict judge(const Interface& exam, const Group& group, const KeyCase& key_case, const Outcome& outcome,
              Oracle& oracle);

/// The call, both values and where they differ, cut to a size that is fit to store.
CaseDetail describe_case(const Group& group, const KeyCase& key_case, const Outcome& outcome, Verdict verdict);

/// Takes away each pass for "== error" by a function that passes no ordinary case, and restores any that it now earns.
void settle_expected_errors(const AnswerKey& key, std::vector<QuestionResult>& questions);

}  // namespace tickmark
