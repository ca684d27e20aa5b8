#pragma once

#include <string>
#include <string_view>

namespace tickmark {

/// The release, such as "0.1.0".
std::string_view harness_version();

/// Differs between any two different builds of the program. Part of the key of any cached work that our own logic
/// shaped.
const std::string& harness_build_id();

}  // namespace tickmark
