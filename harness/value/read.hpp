// Reads values and calls from Haskell's notation. Every function throws SyntaxError.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "value/lexer.hpp"
#include "value/type.hpp"

namespace tickmark {

/// A function that notation may name.
struct Callable {
  std::string name;
  Signature signature;
};

struct Call;

/// Encoded values with gaps, each to be filled by the result of a call.
struct Expression {
  std::string bytes;
  /// In the order of their gaps.
  std::vector<Call> inner_calls;
};

struct Call {
  /// A position among the callables.
  std::size_t function = 0;
  Expression arguments;
  /// For an inner call, where its result belongs in the bytes of the expression that holds it.
  std::size_t gap = 0;
};

inline constexpr int kDeepestCall = 16;

/// One literal value, encoded.
std::string read_value(const Type& type, std::string_view text);

/// One value, in which calls may stand for parts.
Expression read_expression(const Type& type, TokenStream& tokens, const std::vector<Callable>& callables);

/// A function's name and all of its arguments.
Call read_call(TokenStream& tokens, const std::vector<Callable>& callables);
Call read_call(std::string_view text, const std::vector<Callable>& callables);

}  // namespace tickmark
