// The C that students read.
#pragma once

#include <string>

#include "languages/c/spelling.hpp"

namespace tickmark::c {

/// exam.h. It stands alone, so that a solution also compiles with no tickmark at hand.
std::string exam_header(const Interface& exam);

/// "int64_t depth(Tree* tree)", as in the starter.
std::string prototype(const Spelling& spelling, const Instance& instance);

std::string starter(const Interface& exam);

/// Enough of exam.h for a FileScope to tell which of its types a function has.
std::string header_outline(const Spelling& spelling);

}  // namespace tickmark::c
