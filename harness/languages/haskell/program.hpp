#pragma once

#include "languages/program.hpp"

namespace tickmark::haskell {

ProgramRules program_rules();

}  // namespace tickmark::haskell
