// Types in Haskell's syntax.
#pragma once

#include <string>

#include "value/type.hpp"

namespace tickmark {

enum class Synonyms { keep, expand };

/// With `as_argument`, "Maybe Int" and "Int -> Int" get brackets.
std::string type_text(const Type& type, Synonyms synonyms = Synonyms::keep, bool as_argument = false);
/// With synonyms kept, it is as the spec writes it, constraints included.
std::string signature_text(const Signature& signature, Synonyms synonyms = Synonyms::keep);
/// "data Tree a = Leaf | Node (Tree a) a (Tree a)" or "type Name = String", with no deriving clause.
std::string declaration_text(const Type& type);
/// " deriving (Eq, Ord)", or "" if the declaration has no such clause.
std::string deriving_text(const Type& type);
/// `name`, in brackets if it is an operator.
std::string prefix_form(const std::string& name);

/// The signature that a plugin's table must give: see tickmark_function_t.
std::string abi_signature(const Signature& signature);
/// Whether two such signatures differ only in ways that the ABI allows.
bool same_abi_signature(const std::string& a, const std::string& b);

}  // namespace tickmark
