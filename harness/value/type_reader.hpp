#pragma once

#include <optional>
#include <vector>

#include "value/type_table.hpp"

namespace tickmark {

/// What to do about anything that a spec's types cannot say.
inline constexpr const char* kUseADriver = "examine it through a function that a driver defines, with \"driver: true\"";

/// Whether the next token begins a declaration, or there is none.
bool at_declaration(const TokenStream& tokens);

/// Reads one type after another from the same tokens. The table's lock is held.
class TypeTable::Reader {
 public:
  /// Only the `variables` may appear, or any if that is absent.
  Reader(TypeTable& table, TokenStream& tokens, std::optional<std::vector<const Type*>> variables)
      : table_(table), tokens_(tokens), variables_(std::move(variables)) {}

  const Type* whole(int depth = 0);
  /// It stops before an arrow.
  const Type* applied(int depth = 0);
  /// A name alone, or anything in brackets.
  const Type* atom(int depth = 0);
  [[nodiscard]] bool at_atom() const;
  /// "Eq a =>" or "(Eq a, Num b) =>", if that comes next.
  std::vector<Constraint> context();
  /// Completes `type`, which began at `first`.
  const Type* finish(const Type* type, const Token& first);

  /// The names of the built-in types that no declaration may take.
  static bool is_reserved(std::string_view name);

 private:
  const Type* bracketed(int depth);
  const Type* variable();
  const Type* named(bool with_arguments, int depth);
  [[nodiscard]] std::vector<std::string> names() const;

  TypeTable& table_;
  TokenStream& tokens_;
  std::optional<std::vector<const Type*>> variables_;
};

}  // namespace tickmark
