// How an exam's names and types are written in C++.
#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::cpp {

/// Where the exam's types are, whether or not the student has included exam.hpp.
inline constexpr const char* kTypeScope = "::exam_types::";

std::string identifier(const std::string& name);

/// A data type with one constructor, of its own name, and no recursion: it is a plain struct.
bool is_plain_struct(const Type& type);

/// A data type that is neither that nor an enumeration: it is a class, with a struct for each constructor.
bool is_handle(const Type& type);

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor);
std::vector<std::string> member_names(const Interface& exam, const Constructor& constructor);

/// `scope` goes before each of the exam's own type names.
std::string type_name(const Type& type, const std::string& scope = "");

/// By value if it is small, and otherwise by reference to const.
std::string parameter_type(const Type& type, const std::string& scope = "");

/// "std::int64_t depth(const Tree& tree)"
std::string prototype(const Function& function);

}  // namespace tickmark::cpp
