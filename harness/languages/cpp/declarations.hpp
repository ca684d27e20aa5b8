// The C++ that students read.
#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::cpp {

/// exam.hpp. It stands alone, so that a solution also compiles with no tickmark at hand.
std::string exam_header(const Interface& exam);

std::string starter(const Interface& exam);

}  // namespace tickmark::cpp
