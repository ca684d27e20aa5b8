// Finds the student's class for each abstract type.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/cpp/own_declarations.hpp"

namespace tickmark::cpp {

/// A class, a struct or an alias stands for the type whose name it has, whatever the letter case and underscores.
class OwnClasses {
 public:
  /// What the `driver` declares, in `driver_scope`, comes before what the solution does. It may be null.
  OwnClasses(const Interface& exam, const OwnDeclarations& own, const OwnDeclarations* driver,
             const std::string& driver_scope);

  /// Specialisations for assets/objects.hpp.
  [[nodiscard]] const std::vector<std::string>& code() const { return code_; }
  /// Null unless just one declaration stands for the declared `type`.
  [[nodiscard]] const OwnDeclaration* find(const Type& type) const;
  /// Whether the solution has nothing of that name.
  [[nodiscard]] bool lacks(const Type& type) const { return candidates_.at(&type).empty(); }
  /// Why a type that `signature` needs has no class, or "".
  [[nodiscard]] std::string obstacle(const Signature& signature) const;

 private:
  const Interface& exam_;
  std::map<const Type*, std::vector<const OwnDeclaration*>> candidates_;
  std::vector<std::string> code_;
};

/// What the text of a class shows of one member.
struct OwnMember {
  OwnMember(const OwnDeclaration& owner, const std::string& name);

  std::vector<const OwnDeclaration*> overloads;
  /// Whether there is nothing like it, and nowhere else that it could come from.
  bool is_absent = false;
  /// Why it may not bind, or "".
  std::string difference;
};

}  // namespace tickmark::cpp
