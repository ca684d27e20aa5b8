#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exam/interface.hpp"
#include "languages/c_family/tokens.hpp"

namespace tickmark::cpp {

/// The instances of templates that solutions to this exam are likeliest to use, each as it is written after the word
/// "template". The glue defines them once, and the precompiled header tells each student's compiler not to.
std::vector<std::string> common_instantiations(const Interface& exam);

/// The end of the precompiled header, which spares each student's compiler the inline parts of those templates.
std::string warm_up_code(const Interface& exam);

/// Whether the code specialises a template or adds to a namespace that those instances look in. They would then not be
/// the instances that its own compilation gives.
bool may_change_instantiations(const CodeTokens& tokens);

/// Whether a mangled name could be one of those instances.
bool may_be_instantiation(std::string_view symbol);

}  // namespace tickmark::cpp
