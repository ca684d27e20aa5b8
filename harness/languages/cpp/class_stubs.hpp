// The classes of a starter.
#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::cpp {

/// A class for each abstract type, with a stub for each constructor and method that the student writes.
std::string class_stubs(const Interface& exam);

/// How a constructor or method is declared inside its class, on one line.
std::string member_prototype(const Interface& exam, const Function& function);

}  // namespace tickmark::cpp
