#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::python {

/// tickmark_interface.py, from which the glue learns the exam's types and functions.
std::string interface_module(const Interface& exam);

}  // namespace tickmark::python
