// How an exam's names and types are written in Python.
#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::python {

std::string identifier(const std::string& name);

/// The module of the declarations: "exam", unless the solution itself has that name.
std::string declarations_module(const Interface& exam);

/// The modules among the examiner's given files, apart from that one.
std::vector<std::string> given_modules(const Interface& exam);

/// A data type whose one constructor has its own name: one class is both.
bool is_single_class(const Type& type);

/// A Maybe directly inside a Maybe, where None alone would be ambiguous. The outer one's value is wrapped in Just.
bool needs_just(const Type& type);

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor);

std::string type_hint(const Type& type);

/// "def depth(tree: Tree) -> int"
std::string prototype(const Function& function);

}  // namespace tickmark::python
