#pragma once

#include <string>

#include "spec/exam.hpp"

namespace tickmark {

/// The bytes of a Gradescope autograder zip. It holds the whole exam, so it is for the staff alone.
/// `language_id` is the one language whose compiler it installs, or "" for all that the exam permits. With no `origin`
/// to install tickmark from, it holds this very program and its libraries. Throws InputError if the exam does not
/// permit the language.
std::string gradescope_autograder(const Exam& exam, const std::string& language_id, const std::string& origin);

}  // namespace tickmark
