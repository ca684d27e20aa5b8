// How an exam's types and signatures are written in Python.
#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::python {

std::string type_hint(const Interface& exam, const Type& type);

/// The numbers of parameters after which a synonym stands for the rest: 1 in "Char -> Parser Char". There a Python
/// function may return another, which takes the rest.
std::vector<std::size_t> closure_stops(const Signature& signature);

/// Whether its hint names one. The declarations cannot then give it an alias, as only the solution has that class.
bool names_abstract_type(const Type& type);

/// Each as "tree: Tree". A method's object is not among them.
std::vector<std::string> hinted_parameters(const Interface& exam, const Function& function);

std::string result_hint(const Interface& exam, const Function& function);

/// "def depth(tree: Tree) -> int", or "def push(self, n: int) -> None".
std::string prototype(const Interface& exam, const Function& function);

}  // namespace tickmark::python
