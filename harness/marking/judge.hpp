#pragma once

#include <functional>

#include "key/answer_key.hpp"

namespace tickmark {

using Judged = std::function<bool(std::size_t position, const Outcome&, Verdict)>;

/// Its request, with which a session may try a quicker way first. `one` must outlive it.
Request quick_request(const Case& one);

/// The one loop that runs and judges cases. Gives `judged` each in turn, until it returns false. See Case::judge for
/// `reference`. A HarnessError from judging or from `judged` is thrown on with the case's number.
void judge_cases(const KeyQuestion& question, const KeyGroup& group, Session& solution, Oracle* reference,
                 const Judged& judged);

/// Takes away each pass for "== error" by a function that passes no ordinary case, and restores any that it now earns.
void settle_expected_errors(const AnswerKey& key, std::vector<QuestionResult>& questions);

}  // namespace tickmark
