#pragma once

#include "languages/program.hpp"

namespace tickmark::python {

ProgramRules program_rules();

}  // namespace tickmark::python
