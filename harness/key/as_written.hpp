// A key's cases as the spec or a generator wrote them, before their inner calls were evaluated.
#pragma once

#include <vector>

#include "key/answer_key.hpp"

namespace tickmark {

/// One for each of the group's cases.
std::vector<Call> calls_as_written(const ExamContext& context, const KeyGroup& group);

}  // namespace tickmark
