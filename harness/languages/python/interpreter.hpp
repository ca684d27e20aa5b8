#pragma once

#include "languages/toolchain.hpp"

namespace tickmark {

/// Where Python is, and what it reads, in a venv or a conda environment too.
ToolchainRules python_toolchain_rules();

}  // namespace tickmark
