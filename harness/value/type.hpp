// The types of an exam's values.
#pragma once

#include <string>
#include <vector>

namespace tickmark {

enum class Kind { int64, integer, real, boolean, character, list, tuple, maybe, data, synonym };

struct Type;

struct Constructor {
  std::string name;
  std::vector<const Type*> fields;
};

/// Owned by a TypeTable. String is the list of Char. Only data types are recursive, so code may recurse on
/// `parts` freely: their depth and expanded size are limited.
struct Type {
  Kind kind = Kind::int64;
  /// Of a data type or synonym.
  std::string name;
  /// A list's or Maybe's item, a tuple's parts, or what a synonym stands for.
  std::vector<const Type*> parts;
  std::vector<Constructor> constructors;
};

struct Signature {
  /// Empty for a constant.
  std::vector<const Type*> parameters;
  const Type* result = nullptr;
};

/// `type`, or what it stands for if it is a synonym.
const Type& resolve(const Type& type);

bool is_string(const Type& type);
/// A data type none of whose constructors has a field.
bool is_enumeration(const Type& type);
/// Whether the types are equal once synonyms are expanded.
bool same_type(const Type& a, const Type& b);

/// `roots` and every type inside them, synonyms included, each once.
std::vector<const Type*> reachable_types(const std::vector<const Type*>& roots);
/// Whether a value of `type` can hold one of this kind.
bool reaches(const Type& type, Kind kind);
/// Whether a value of this data type can hold another.
bool is_recursive(const Type& type);

enum class Synonyms { keep, expand };

/// In Haskell's syntax. With `as_argument`, "Maybe Int" gets brackets.
std::string type_text(const Type& type, Synonyms synonyms = Synonyms::keep, bool as_argument = false);
std::string signature_text(const Signature& signature, Synonyms synonyms = Synonyms::keep);
/// "data Tree = Leaf | Node Tree Int Tree" or "type Name = String".
std::string declaration_text(const Type& type, Synonyms synonyms = Synonyms::keep);

/// The signature that a plugin's table must give: see tickmark_function_t.
std::string abi_signature(const Signature& signature);
/// Whether two such signatures differ only in ways that the ABI allows.
bool same_abi_signature(const std::string& a, const std::string& b);

}  // namespace tickmark
