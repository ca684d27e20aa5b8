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

/// "def depth(tree: Tree) -> int"
std::string prototype(const Interface& exam, const Function& function);

}  // namespace tickmark::python
