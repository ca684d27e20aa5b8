// How an exam's names and types are written in C++.
#pragma once

#include <string>
#include <vector>

#include "spec/interface.hpp"

namespace tickmark::cpp {

std::string identifier(const std::string& name);

/// A data type with one constructor, of its own name, and no recursion: it is a plain struct.
bool is_plain_struct(const Type& type);

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor);
std::vector<std::string> member_names(const Interface& exam, const Constructor& constructor);

/// `scope` goes before each of the exam's own type names.
std::string type_name(const Type& type, const std::string& scope = "");

/// "std::int64_t depth(const Tree& tree)"
std::string prototype(const Function& function);

}  // namespace tickmark::cpp
