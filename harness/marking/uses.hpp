// Which functions use which, as the spec says, and which questions examine them.
#pragma once

#include <set>
#include <string>

#include "key/answer_key.hpp"

namespace tickmark {

using FunctionNames = std::set<std::string>;

/// The other functions that `function` uses, directly or not.
FunctionNames helpers_of(const Interface& exam, const std::string& function);

/// Those of its helpers that also use it.
FunctionNames cycle_of(const Interface& exam, const std::string& function);

/// Whether the spec allows it, and its arguments and result can pass between two processes.
bool can_stand_in(const Interface& exam, const std::string& function);

/// The functions that a case calls itself.
FunctionNames called_by(const Case& one);
FunctionNames examined_in(const KeyQuestion& question);

/// The ids of the questions that examine a helper of a function in one of these.
std::set<std::string> questions_on_helpers(const AnswerKey& key, const std::set<std::string>& ids);

}  // namespace tickmark
