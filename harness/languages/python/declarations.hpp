// The Python that students read.
#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::python {

/// exam.py. It stands alone, so that a solution also runs with no tickmark at hand.
std::string declarations(const Interface& exam);

/// A module with the classes for Either and Just, which exam.py has only if a signature that students see needs them.
std::string built_in_declarations(const Interface& exam);

std::string starter(const Interface& exam);

}  // namespace tickmark::python
