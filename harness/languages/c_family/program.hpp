#pragma once

#include "languages/program.hpp"

namespace tickmark {

ProgramRules c_program_rules();
ProgramRules cpp_program_rules();

}  // namespace tickmark
