// The shape of notation, before anything is known of its types.
#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "value/lexer.hpp"
#include "value/type_table.hpp"

namespace tickmark {

struct Term {
  enum class Form { literal, name, method, list, tuple, record };

  Form form;
  /// The literal, the name or operator, or the opening bracket.
  const Token* token;
  /// A name's arguments, a method's object and then its arguments, or the items between brackets. The tuple of none
  /// is ().
  std::vector<const Term*> parts;
  /// For a record, the name of each part.
  std::vector<const Token*> labels;
  /// Where a further argument would begin.
  const Token* after = nullptr;
  /// The "T" of "(x :: T)", and of "(f :: T) x".
  const Type* stated_type = nullptr;
  const Type* stated_head_type = nullptr;
  bool is_negative = false;
  /// Whether it is an argument with no brackets of its own, and so cannot be given any.
  bool is_bare_argument = false;
};

/// Owns terms, which point into their tokens. No depth of nesting is too much for it.
using Terms = std::deque<Term>;

/// Reads one term into `terms`, and stops before anything that cannot continue it, such as "==". Without `types`, no
/// type can be stated and every operator binds alike. Throws SyntaxError.
const Term& read_term(TokenStream& tokens, TypeTable* types, Terms& terms);

}  // namespace tickmark
