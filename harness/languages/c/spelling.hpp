// How an exam's names and types are written in C.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark::c {

std::string identifier(const std::string& name);

/// Whether values of `type` are pointers to structs, as those of a recursive data type are.
bool is_boxed(const Type& type);
/// Whether values of `type` are structs.
bool is_struct(const Type& written);

/// C has one namespace, and needs a name for each list, tuple and Maybe. This gives them out without clashes.
class Spelling {
 public:
  explicit Spelling(const Interface& exam);

  /// Each type that the exam reaches, once, after its parts. None is a synonym.
  [[nodiscard]] const std::vector<const Type*>& types() const { return types_; }
  /// The position in `types` of the one that equals `type`.
  [[nodiscard]] std::size_t index(const Type& type) const;

  /// "Tree", "IntList", "Int": for use in other names.
  [[nodiscard]] const std::string& name(const Type& type) const { return names_[index(type)]; }
  /// "Tree*", "IntList", "int64_t": as in a declaration. A synonym keeps its name.
  [[nodiscard]] std::string declared(const Type& type) const;
  /// The function that makes a value.
  [[nodiscard]] const std::string& maker(const Constructor& constructor) const { return makers_.at(constructor.name); }
  /// "Tree_Leaf": the value of `kind`, or of an enum.
  [[nodiscard]] const std::string& tag(const Constructor& constructor) const { return tags_.at(constructor.name); }
  [[nodiscard]] std::vector<std::string> members(const Constructor& constructor) const;
  /// "int64_t depth(Tree* tree)"
  [[nodiscard]] std::string prototype(const Function& function) const;

 private:
  void add(const Type& type);
  std::string claim(std::string name);

  const Interface& exam_;
  std::vector<const Type*> types_;
  std::vector<std::string> names_;
  std::map<std::string, std::size_t> indices_;
  std::map<std::string, std::string> makers_;
  std::map<std::string, std::string> tags_;
  std::set<std::string> taken_;
};

/// "first", "second" and so on.
const char* tuple_member(std::size_t position);

}  // namespace tickmark::c
