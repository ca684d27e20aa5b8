// Reads values and calls from Haskell's notation. Every function throws SyntaxError.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "value/lexer.hpp"
#include "value/vocabulary.hpp"

namespace tickmark {

struct Call;

/// Encoded values with gaps, each to be filled by the result of a call.
struct Expression {
  std::string bytes;
  /// In the order of their gaps.
  std::vector<Call> inner_calls;
  /// Of the values, which lie one after another.
  std::vector<const Type*> types;
  /// The named values that it is written with, those of its inner calls included.
  std::set<std::string> names;
};

struct Call {
  /// A position among the callables.
  std::size_t function = 0;
  /// The function's, with types in the place of any variables.
  Signature signature;
  Expression arguments;
  /// For an inner call, where its result belongs in the bytes of the expression that holds it.
  std::size_t gap = 0;
  /// Among steps: if this gap is no call's, the name that stands in it. Only `signature.result` and `gap` then count.
  std::string result_name;
};

inline constexpr int kDeepestCall = 16;

/// An expression's `bytes` once its gaps are filled, with every Set and Map put in order.
std::string settle(const std::vector<const Type*>& types, std::string_view bytes);

/// One literal value, encoded.
std::string read_value(const Type& type, std::string_view text);
/// One value, in which named values and calls may stand for parts.
Expression read_expression(const Type& type, std::string_view text, const Vocabulary& vocabulary);

/// A function's name and all of its arguments. A polymorphic function is called at `instance`, if there is one.
Call read_call(std::string_view text, const Vocabulary& vocabulary, const Signature* instance = nullptr);

struct Equation {
  Call call;
  /// Where the call's text ends.
  std::size_t call_end = 0;
  std::optional<Expression> value;
};

/// A call, and the "== VALUE" that may follow it. It stops before "== error".
Equation read_equation(TokenStream& tokens, const Vocabulary& vocabulary);

/// The one instance of `function` that suits all of these calls of it. Those that cannot be read are passed over.
Signature common_instance(const Callable& function, const std::vector<std::string>& calls,
                          const Vocabulary& vocabulary);

}  // namespace tickmark
