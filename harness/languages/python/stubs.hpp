// The classes and functions of a starter, which students fill in.
#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::python {

/// Each definition has two blank lines before it.
std::string stubs(const Interface& exam);

}  // namespace tickmark::python
