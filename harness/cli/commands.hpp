// One function for each command, defined in the file of that name.
#pragma once

#include "cli/command.hpp"

namespace tickmark {}  // namespace tickmark
