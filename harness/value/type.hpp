// The types of an exam's values.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

enum class Kind {
  int64,
  integer,
  real,
  single,  ///< Float.
  rational,
  boolean,
  character,
  unit,
  list,
  set,
  map,
  tuple,
  maybe,
  either,
  data,
  abstract,  ///< Its values stay in the solution's process, and only their numbers cross.
  function,  ///< Only ever an argument, or part of one.
  variable,  ///< Only in declarations and in signatures as they are written. No value has it.
  synonym,
};

struct Type;

struct Constructor {
  /// May have primes, or be an operator such as ":+:".
  std::string name;
  std::vector<const Type*> fields;
  /// One for each field of a record, and otherwise none.
  std::vector<std::string> field_names;
};

/// Owned by a TypeTable. String is the list of Char. Only data types are recursive, so code may recurse on
/// `parts` and `arguments` freely: their depth and expanded size are limited.
struct Type {
  Kind kind = Kind::int64;
  /// Of a data type, abstract type, synonym or variable.
  std::string name;
  /// What it holds: the item of a list, Set or Maybe, a Map's (key, value) tuple, the parts of a tuple or Either, a
  /// function's parameter and result, or what a synonym stands for.
  std::vector<const Type*> parts;
  /// Of a data type, Maybe or Either, with `arguments` put in for the variables.
  std::vector<Constructor> constructors;
  /// The types that it is written with: Int in "Tree Int" or "[Int]", k and v in "Map k v", a in "data Tree a".
  std::vector<const Type*> arguments;
  /// Of a data type, abstract type or synonym: "Tree a" for "Tree Int". A declared type is its own.
  const Type* declaration = nullptr;
  /// These two are set in a declaration only.
  bool is_newtype = false;
  std::optional<std::vector<std::string>> deriving;
  /// Of Char: whether it is any Unicode character, and a String is UTF-8, rather than bytes.
  bool is_unicode = false;
};

/// As in "Eq a".
struct Constraint {
  std::string type_class;
  const Type* type = nullptr;
};

struct Signature {
  /// Empty for a constant. With "type Parser = String -> Int", the signature "Bool -> Parser" has two.
  std::vector<const Type*> parameters;
  /// Never a function.
  const Type* result = nullptr;
  /// The whole type as the spec writes it, if it does.
  const Type* written = nullptr;
  std::vector<Constraint> constraints;

  /// The parameters, and then the result.
  [[nodiscard]] std::vector<const Type*> types() const;
};

/// `type`, or what it stands for if it is a synonym.
const Type& resolve(const Type& type);
/// The parameters and result of a function type. Any other type is a constant's.
Signature signature_of(const Type& type);

bool is_string(const Type& type);
/// A data type none of whose constructors has a field.
bool is_enumeration(const Type& type);
/// Whether they are equal once synonyms are expanded.
bool same_type(const Type& a, const Type& b);
bool same_signature(const Signature& a, const Signature& b);

inline constexpr std::string_view kOperatorSymbols = "!#$%&*+./<=>?@\\^|-~:";
/// Whether `name` is made of symbols, as "<+>" and ":+:" are.
bool is_operator(std::string_view name);

/// `roots` and every type inside them, synonyms included, each once.
std::vector<const Type*> reachable_types(const std::vector<const Type*>& roots);
/// Whether a value of `type` can hold one of this kind.
bool reaches(const Type& type, Kind kind);
/// Whether a value of this data type can hold another.
bool is_recursive(const Type& type);
/// The variables that it is written with, in order of first appearance.
std::vector<const Type*> variables_of(const Signature& signature);
inline bool is_polymorphic(const Signature& signature) { return !variables_of(signature).empty(); }
/// Whether a parameter or the result can hold a value of this kind.
bool reaches(const Signature& signature, Kind kind);

}  // namespace tickmark
