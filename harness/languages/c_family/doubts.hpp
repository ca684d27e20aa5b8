// Where binding a C or C++ solution rests on a guess. The sentences are for Compilation::doubts.
#pragma once

#include <string>

#include "exam/interface.hpp"
#include "languages/c_family/tokens.hpp"

namespace tickmark {

/// Whether a driver or a named function in this language could build a student's struct by position.
bool has_examiners_code(const Interface& exam, const std::string& language);
/// Whether the declared `type` derives Ord, or is part of what a function with an Ord constraint is examined at.
bool is_compared(const Interface& exam, const Type& type);
/// Whether the function whose body opens at the token `body` only ever returns 0, 1, -1, a truth value or a name in
/// capitals. What its lambdas return does not count.
bool returns_only_status(const CodeTokens& tokens, std::size_t body);

/// `own` names the student's struct or enum.
std::string field_order_doubt(const std::string& own, const std::string& constructor);
std::string enumerator_order_doubt(const std::string& own, const Type& type);
/// For a function that changes an array in place and returns an integer.
std::string returned_number_doubt(const std::string& function, bool is_taken_for_length);

}  // namespace tickmark
