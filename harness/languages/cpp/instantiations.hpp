#pragma once

#include <string>

#include "spec/interface.hpp"

namespace tickmark::cpp {

/// Explicit instantiations of the templates that nearly every solution to this exam uses, each after `prefix`. The glue
/// defines them once, and "extern " in the precompiled header then spares each student's compiler a third of its work.
std::string common_instantiations(const Interface& exam, const std::string& prefix);

}  // namespace tickmark::cpp
