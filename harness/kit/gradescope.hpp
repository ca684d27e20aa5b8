#pragma once

#include <string>

#include "key/context.hpp"

namespace tickmark {

/// The bytes of a Gradescope autograder zip. It holds the whole exam, so it is for the staff alone.
/// `language_id` is the one language whose compiler it installs, or "" for all that the exam permits. With no `origin`
/// to install tickmark from, it holds this very program and its libraries. Throws InputError if the spec is faulty.
std::string gradescope_autograder(const ExamContext& context, const std::string& language_id,
                                  const std::string& origin);

}  // namespace tickmark
