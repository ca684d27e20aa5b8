// What a solution declares in C++, and in which namespaces. It is read from tokens, so the compiler has the last word.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "languages/c_family/source.hpp"

namespace tickmark::cpp {

/// A parameter, a data member or an enumerator.
struct OwnPart {
  /// Empty for an unnamed parameter.
  std::string name;
  /// The tokens of its type, separated by spaces.
  std::string type;
  bool is_pointer = false;
  bool has_default = false;
  /// The tokens of its default, or of nothing, which follow the rest.
  std::size_t default_first = 0;
  std::size_t end = 0;
};

struct OwnDeclaration {
  enum class Sort { function, structure, enumeration, alias, other };

  Sort sort = Sort::other;
  std::string name;
  /// "" or "::a::b". Unnamed and inline namespaces are left out.
  std::string scope;
  /// Whether it is inside a class, which `scope` then ends with. Only types are listed there.
  bool is_nested = false;
  bool is_in_unnamed_namespace = false;
  /// As in "int lab::size() {}", which declares nothing where it stands.
  bool is_redeclaration = false;
  bool is_definition = false;
  bool is_template = false;
  std::size_t template_parameters = 0;
  /// Of a function: whether nothing before its name rules out an integer result, and whether its body shows that it
  /// returns more than a status.
  bool may_return_integer = false;
  bool returns_count = false;
  /// Of a function, a struct or an enum.
  std::vector<OwnPart> parts;
  /// Why a struct cannot be made and read from outside, as in "has a base class", or "".
  std::string obstacle;
  /// Of a struct: its constructors, named methods and data members.
  std::vector<OwnDeclaration> members;
  bool has_base = false;
  /// As in "class Stack;".
  bool is_opaque_class = false;
  /// Of a member.
  bool is_public = true;
  /// Of a function, or of a variable that holds a lambda: the tokens that follow any template's head, and that open its
  /// parameters.
  std::size_t first = kNoToken;
  std::size_t open = kNoToken;

  [[nodiscard]] std::string full_name() const { return scope + "::" + name; }
};

struct OwnDeclarations {
  OwnDeclarations() = default;
  explicit OwnDeclarations(const CSource& source);

  std::vector<OwnDeclaration> all;
  /// The last part of each namespace's name.
  std::set<std::string> namespaces;
  /// The scopes that a `using namespace` outside any other opens.
  std::set<std::string> opened;

  /// The namespaces in which `name` may be meant. If one of them encloses the others, or is the only one opened, the
  /// others hold helpers, and are left out. An unnamed namespace is itself a place for helpers, so it never prevails.
  [[nodiscard]] std::vector<std::string> scopes_of(const std::string& name) const;
  /// The functions of this name, in this scope or defined from outside it.
  [[nodiscard]] std::vector<const OwnDeclaration*> overloads(const std::string& scope, const std::string& name) const;
};

/// In lower case and without underscores.
std::string bare_name(std::string_view name);

}  // namespace tickmark::cpp
