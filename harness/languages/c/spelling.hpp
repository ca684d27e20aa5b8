// How an exam's names and types are written in C.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::c {

/// `name`, unless C reserves it.
std::string identifier(const std::string& name);

/// Why C has no form for `type` itself, or "".
std::string lack_of_form(const Type& type);
/// Whether C has a form for `type` and all that is in it.
bool has_form(const Type& type);
/// Whether values of `type` are pointers to structs, as those of a recursive data type are.
bool is_boxed(const Type& type);
/// Whether exam.h declares a struct or an enum for `type`.
bool is_declared_in_header(const Type& type);
/// As a parameter it is left out, and as a result it is void.
bool is_unit(const Type& type);

/// A row of the plugin's table: a function at one of the types at which it is examined.
struct Instance {
  const Function* function = nullptr;
  /// Among the exam's functions.
  std::size_t position = 0;
  Signature signature;
  /// "size"
  std::string name;
  /// "size_Int", if the function is polymorphic, and otherwise the same.
  std::string full_name;
  /// "_Int", or "".
  std::string suffix;
  /// `name`, and then any others that a solution may use.
  std::vector<std::string> names;

  /// The one that the starter uses.
  [[nodiscard]] const std::string& usual_name() const { return function->examined_at.size() > 1 ? full_name : name; }
};

/// C has one namespace, and needs a name for each list, tuple and so on. This gives them out without clashes.
class Spelling {
 public:
  explicit Spelling(const Interface& exam);
  Spelling(const Spelling&) = delete;
  Spelling& operator=(const Spelling&) = delete;

  const Interface& exam;

  /// Any name of the spec's.
  [[nodiscard]] std::string identifier(const std::string& name) const { return c::identifier(exam.plain_name(name)); }
  /// Each type that the exam reaches, once, after its parts. None is a synonym, or has variables.
  [[nodiscard]] const std::vector<const Type*>& types() const { return types_; }
  /// The position in `types` of the one that equals `type`.
  [[nodiscard]] std::size_t index(const Type& type) const;
  [[nodiscard]] const std::vector<Instance>& instances() const { return instances_; }
  /// One for each abstract type among `types`. They are not in the plugin's table, and their functions have no names.
  /// One that no solution can have has no `names` either.
  [[nodiscard]] const std::vector<Instance>& destructors() const { return destructors_; }
  /// The position among those of an abstract type's.
  [[nodiscard]] std::size_t destructor(const Type& type) const;

  /// "Tree", "IntList", "Int": for use in other names.
  [[nodiscard]] const std::string& name(const Type& type) const { return names_[index(type)]; }
  /// "Tree*", "IntList", "int64_t": as in a declaration. A synonym with no parameters keeps its name.
  [[nodiscard]] std::string declared(const Type& type) const;
  /// "typedef bool (*IntToBool)(int64_t);"
  [[nodiscard]] std::string function_typedef(const Type& function) const;
  /// The function that makes a value of a data type.
  [[nodiscard]] std::string maker(const Type& type, const Constructor& constructor) const;
  /// "Tree_Leaf": the value of `kind`, or of an enum.
  [[nodiscard]] const std::string& tag(const Constructor& constructor) const { return tags_.at(constructor.name); }
  [[nodiscard]] std::vector<std::string> members(const Constructor& constructor) const;
  /// Whether exam.h may declare this name for one of the types.
  [[nodiscard]] bool is_taken(const std::string& name) const;

 private:
  void add(const Type& type);
  void add_fields(const Type& type);
  void add_destructor(const Type& type);
  [[nodiscard]] std::string made_name(const Type& type) const;
  [[nodiscard]] std::string suffix_of(const Signature& generic, const Signature& instance) const;
  std::string claim(std::string name);

  std::vector<const Type*> types_;
  std::vector<std::string> names_;
  std::map<std::string, std::size_t> indices_;
  std::map<std::string, std::string> makers_;
  std::map<std::string, std::string> tags_;
  std::set<std::string> taken_;
  std::vector<Instance> instances_;
  std::vector<Instance> destructors_;
  std::deque<Function> destructor_functions_;
};

/// "first", "second" and so on.
const char* tuple_member(std::size_t position);

}  // namespace tickmark::c
