// The names that a solution in C may give a function of the exam's, since C has no classes.
#pragma once

#include <string>
#include <vector>

#include "languages/c/spelling.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark::c {

/// The starter's first: "size", "Stack_push", "Stack_new".
std::vector<std::string> function_names(const Interface& exam, const Function& function);

/// Likewise for the destructor of the declared abstract type `owner`. None if the exam examines such a function itself.
std::vector<std::string> destructor_names(const Interface& exam, const Type& owner);

/// What `code` calls the function, or "" if it has no such name. In a constructor's or a destructor's, letter case and
/// underscores do not count.
std::string own_name(const CSource& code, const Instance& instance);

}  // namespace tickmark::c
