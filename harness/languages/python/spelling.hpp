// How an exam's names are written in Python.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::python {

/// For any name of the spec's.
std::string identifier(const Interface& exam, const std::string& name);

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
