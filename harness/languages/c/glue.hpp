#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::c {

/// The plugin's table and marshalling. For function N it calls `tickmark_boundN`, which the adapter defines.
std::string glue_source(const Interface& exam);

}  // namespace tickmark::c
