// The Haskell that students read.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::haskell {

/// A function's, field's or parameter's name in Haskell. An operator has brackets.
std::string identifier(const std::string& name);

/// A data type's or synonym's name, constructors and record fields, as an import list has them.
std::set<std::string> names_declared_by(const Type& type);

/// Those that the module of types declares. An abstract type is the solution's, and so is any type that holds one.
std::vector<const Type*> shared_types(const Interface& exam);

/// Whether it handles a mutable object, and so may give its result by an IO action. An abstract type is mutable if some
/// function takes it and gives ().
bool is_action(const Interface& exam, const Function& function);

/// As the starter has it.
std::string signature_in_haskell(const Interface& exam, const Function& function);

/// Whether any of the exam's types holds a Set or Map.
bool needs_containers(const Interface& exam);

/// The types within `roots` that must have Ord, since they lie in the items of a Set or the keys of a Map.
std::vector<const Type*> key_types(const std::vector<const Type*>& roots);

/// Those that a data type has in the module that is handed out.
std::vector<std::string> derived_classes(const Interface& exam, const Type& type);

/// "Types", unless that is the solution's own name.
std::string types_module_name(const Interface& exam);

/// The name in the starter's header. A solution may have any other.
std::string solution_module_name(const Interface& exam);

std::string types_module(const Interface& exam);

std::string starter(const Interface& exam);

}  // namespace tickmark::haskell
