#pragma once

#include "sandbox/sandbox.hpp"

namespace tickmark {

/// For commands that run code which the user chose, and so go on where `mark` would refuse.
void warn_if_unconfined(const Layers& layers);

}  // namespace tickmark
