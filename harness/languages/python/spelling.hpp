// How an exam's names are written in Python.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::python {

/// For any name of the spec's.
std::string identifier(const Interface& exam, const std::string& name);

/// Whether it is a function of the Python driver's. A reference in Python may have to do without one.
bool is_in_driver(const Interface& exam, const Function& function);

/// Whether it is found in a class. A driver defines a method as a function, such as Stack_push.
bool is_method(const Interface& exam, const Function& function);

/// Whether it takes one value, gives (), and has the name in Python of a method with no parameters.
bool is_setter(const Interface& exam, const Function& function);

/// A function's own name, or that of the class of a constructor or method.
std::string top_level_name(const Interface& exam, const Function& function);

/// "push", "__len__", or "__init__" for a constructor.
std::string member_identifier(const Interface& exam, const Function& member);

/// For a name that the declarations add, such as "Left" or "Fraction". It gives way to the spec's own.
std::string added_name(const Interface& exam, std::string name);

/// A literal for `text`, which is good in C too.
std::string string_literal(std::string_view text);

/// `["a", "b", ]`
std::string list_literal(const std::vector<std::string>& texts);

/// The module of the declarations: "exam", unless the solution itself has that name.
std::string declarations_module(const Interface& exam);

/// The modules among the examiner's given files, apart from that one.
std::vector<std::string> given_modules(const Interface& exam);

/// A data type whose one constructor has its own name: one class is both.
bool is_single_class(const Type& type);

/// A Maybe directly round a Maybe or (), where None alone would be ambiguous. Its value is wrapped in Just.
bool needs_just(const Type& type);

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor);

std::vector<std::string> field_identifiers(const Interface& exam, const Constructor& constructor);

}  // namespace tickmark::python
