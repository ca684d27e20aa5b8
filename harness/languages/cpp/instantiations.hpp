#pragma once

#include <string>
#include <vector>

#include "spec/interface.hpp"

namespace tickmark::cpp {

/// The instances of templates that solutions to this exam are likeliest to use, each as it is written after the word
/// "template". The glue defines them once, and the precompiled header tells each student's compiler not to.
std::vector<std::string> common_instantiations(const Interface& exam);

/// The end of the precompiled header, which spares each student's compiler the inline parts of those templates.
std::string rehearsal(const Interface& exam);

}  // namespace tickmark::cpp
