// What a student is told of marks given by follow-through.
#pragma once

#include <string>
#include <vector>

#include "scoring/score.hpp"

namespace tickmark {

/// "evens is right once isEven is, so these marks are given.", and then the result's own advice about helpers.
std::vector<std::string> follow_through_sentences(const QuestionResult& result, const QuestionScore& score);

/// For choosing failures to explain. A recovered case is a helper's failure, so it is passed over as a voided one is.
QuestionScore excusing_recovered(QuestionScore score);

}  // namespace tickmark
