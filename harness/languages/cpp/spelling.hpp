// How an exam's names and types are written in C++.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::cpp {

/// Where the exam's types are, whether or not the student has included exam.hpp.
inline constexpr const char* kTypeScope = "::exam_types::";

std::string identifier(const Interface& exam, const std::string& name);

/// A data type with one constructor, of its own name, and no recursion: it is a plain struct.
bool is_plain_struct(const Type& type);

/// A data type that is neither that nor an enumeration: it is a class, with a struct for each constructor.
bool is_handle(const Type& type);

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor);
std::vector<std::string> member_names(const Interface& exam, const Constructor& constructor);

/// The variables that these types are written with in C++, in order of first appearance.
std::vector<const Type*> template_variables(const std::vector<const Type*>& types);
/// Those that the struct for a constructor of this declaration takes. That of a handle takes only what it uses.
std::vector<const Type*> struct_variables(const Type& declaration, const Constructor& constructor);

/// Writes types, either for students to read or, if `is_qualified`, for code that follows theirs.
struct Speller {
  const Interface& exam;
  bool is_qualified = false;
  /// What each variable stands for. Any other is written as a template's parameter.
  std::map<std::string, const Type*> bindings;
  bool is_in_class = false;

  [[nodiscard]] std::string type(const Type& type) const;
  /// By value if it is small, and otherwise by reference to const.
  [[nodiscard]] std::string parameter(const Type& type) const;
  /// "<A, B>", or "" for none.
  [[nodiscard]] std::string arguments(const std::vector<const Type*>& types) const;
  /// "template <typename A, typename B>" and then `separator`, or "" for none.
  [[nodiscard]] std::string template_head(const std::vector<const Type*>& variables, const char* separator) const;
};

/// A function as the starter declares it.
struct Declared {
  std::string result;
  /// With an out parameter, if there is one.
  std::vector<std::string> parameters;
};

/// How many parameters the starter's function takes. If a synonym hides more, it returns a function that takes those.
std::size_t written_parameters(const Signature& signature, const Passing& passing);
/// The type that is left of `signature` after this many of its written parameters.
const Type& type_after(const Signature& signature, std::size_t parameters);

Declared declare(const Speller& speller, const Signature& signature, const Passing& passing);
/// The same, with a name for each parameter.
Declared declare_with_names(const Speller& speller, const Function& function);

/// "std::int64_t depth(const Tree& tree)". `separator` follows the head of a template.
std::string prototype(const Interface& exam, const Function& function, const char* separator);

}  // namespace tickmark::cpp
