#include "value/read.hpp"

#include <algorithm>

#include "value/encoder.hpp"
#include "value/encoding.hpp"
#include "value/order.hpp"

namespace tickmark {
namespace {

/// Nothing need be inferred otherwise, and a value may be very large.
bool calls_polymorphic_function(const Terms& terms, const Vocabulary& vocabulary) {
  return std::ranges::any_of(terms, [&](const Term& term) {
    const Callable* function = term.form == Term::Form::name ? vocabulary.find_callable(term.token->text) : nullptr;
    return function != nullptr && is_polymorphic(function->signature);
  });
}

const Term& read_call_term(TokenStream& tokens, const Vocabulary& vocabulary, Terms& terms) {
  if (!tokens.at_atom()) tokens.fail_expected("the name of a function");
  return read_term(tokens, vocabulary.types, terms);
}

}  // namespace

std::string settle(const std::vector<const Type*>& types, std::string_view bytes) {
  std::string settled;
  for (const Type* type : types) settled += in_order(*type, take_value(*type, bytes));
  return settled;
}

Expression read_expression(const Type& type, std::string_view text, const Vocabulary& vocabulary) {
  TokenStream tokens(text);
  Terms terms;
  const Term& term = read_term(tokens, vocabulary.types, terms);
  Inference inference(vocabulary);
  if (calls_polymorphic_function(terms, vocabulary)) inference.expect(term, inference.known(type));
  Expression expression = Encoder(tokens, vocabulary, inference).value(term, type);
  tokens.expect_end();
  return expression;
}

std::string read_value(const Type& type, std::string_view text) { return read_expression(type, text, {}).bytes; }

Call read_call(std::string_view text, const Vocabulary& vocabulary, const Signature* instance) {
  TokenStream tokens(text);
  Terms terms;
  const Term& term = read_call_term(tokens, vocabulary, terms);
  Inference inference(vocabulary);
  if (calls_polymorphic_function(terms, vocabulary)) {
    if (instance != nullptr) inference.fix(term, *instance);
    inference.expect(term, inference.unknown());
  }
  Call call = Encoder(tokens, vocabulary, inference).call(term);
  tokens.expect_end();
  return call;
}

Equation read_equation(TokenStream& tokens, const Vocabulary& vocabulary) {
  Terms terms;
  const Term& call = read_call_term(tokens, vocabulary, terms);
  Equation equation{.call_end = tokens.offset(tokens.peek())};
  const bool has_value = tokens.peek(1).text != "error" && tokens.accept("==");
  const Term* value = has_value ? &read_term(tokens, vocabulary.types, terms) : nullptr;
  Inference inference(vocabulary);
  if (calls_polymorphic_function(terms, vocabulary)) {
    const Inference::Guess result = inference.unknown();
    inference.expect(call, result);
    if (has_value) inference.expect(*value, result);
  }
  equation.call = Encoder(tokens, vocabulary, inference).call(call);
  if (has_value) equation.value = Encoder(tokens, vocabulary, inference).value(*value, *equation.call.signature.result);
  return equation;
}

Signature common_instance(const Callable& function, const std::vector<std::string>& calls,
                          const Vocabulary& vocabulary) {
  std::deque<TokenStream> streams;
  Terms terms;
  Inference inference(vocabulary);
  const Term none{};
  const Term* first = &none;
  for (const std::string& text : calls) {
    try {
      const Term& call = read_term(streams.emplace_back(text), vocabulary.types, terms);
      inference.share(call, *first);
      inference.expect(call, inference.unknown());
      if (first == &none) first = &call;
    } catch (const SyntaxError&) {
      continue;
    }
  }
  return inference.instance(*first, function);
}

}  // namespace tickmark
