// The C that is appended to a student's file, so that the check of each signature is the compiler's own.
#pragma once

#include <string>

#include "languages/c/spelling.hpp"

namespace tickmark::c {

/// The body of a `tickmark_boundN`, which calls the student's function with the values at `tickmark_places`.
/// It compiles only if the function has one of the forms that are accepted.
std::string binding_body(const Spelling& spelling, const Function& function);

}  // namespace tickmark::c
