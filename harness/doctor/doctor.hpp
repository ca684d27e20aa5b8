#pragma once

#include <string>

namespace tickmark {

/// Tries each layer of confinement, and builds and loads a small solution in each language. Says what works, and how
/// to get what does not. Safe for a terminal.
std::string examine_host();

}  // namespace tickmark
