// Matches a solution's own structs and enums with the exam's types.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/cpp/own_declarations.hpp"

namespace tickmark::cpp {

/// Types match by the names of their members or enumerators, whatever their order, letter case and underscores. The
/// members' types are left to the compiler.
struct OwnTypes {
  OwnTypes() = default;
  OwnTypes(const Interface& exam, const OwnDeclarations& own);

  /// Specialisations for assets/own_types.hpp and assets/trials.hpp. None needs another.
  std::vector<std::string> code;
  /// By the generated name of a type or constructor: the one declaration that stands for it.
  std::map<std::string, const OwnDeclaration*> chosen;
  /// By the exam's declaration: how the student's differs.
  std::map<const Type*, std::string> near_misses;
  /// For Compilation::doubts: where the order of members or enumerators could cost marks.
  std::vector<std::string> doubts;

  /// How the student's declarations differ from the types that `signature` needs, or "".
  [[nodiscard]] std::string differences(const Signature& signature) const;
};

/// Specialisations that convert the exam's own templates to other arguments, such as Node<int>.
std::string template_conversions(const Interface& exam);

}  // namespace tickmark::cpp
