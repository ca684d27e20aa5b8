// The C++ that students read.
#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::cpp {

/// exam.hpp. It stands alone, so that a solution also compiles with no tickmark at hand.
std::string exam_header(const Interface& exam);

/// The names that it gives to the exam's types and constructors.
std::vector<std::string> declared_names(const Interface& exam);

std::string starter(const Interface& exam);

/// Whether a solution in C++ need not define it, since the driver does.
bool is_in_driver(const Interface& exam, const Function& function);

}  // namespace tickmark::cpp
