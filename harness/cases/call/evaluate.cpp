#include "cases/call/evaluate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace tickmark {

std::vector<Outcome> evaluate(Oracle& oracle, const Interface& interface,
                              const std::vector<const Expression*>& expressions) {
  std::vector<const Call*> inner_calls;
  for (const Expression* expression : expressions) {
    for (const Call& call : expression->inner_calls) inner_calls.push_back(&call);
  }
  // Calls nest only kDeepestCall deep, and each level is one batch.
  const auto answers = inner_calls.empty() ? std::vector<CallAnswer>() : answer_calls(oracle, interface, inner_calls);
  auto next_answer = answers.begin();
  std::vector<Outcome> values;
  for (const Expression* expression : expressions) {
    Outcome& value = values.emplace_back();
    std::size_t copied = 0;
    for (const Call& call : expression->inner_calls) {
      const CallAnswer& inner = *next_answer++;
      if (value.has_value() && !inner.outcome.has_value()) {
        value = inner.outcome;
        if (inner.arguments)
          value.detail += fmt::format(" (in the inner call of {})", interface.functions[call.function].name);
      }
      value.value.append(expression->bytes, copied, call.gap - copied).append(inner.outcome.value);
      copied = call.gap;
    }
    value.value.append(expression->bytes, copied);
    if (value.has_value() && !expression->inner_calls.empty()) value.value = settle(expression->types, value.value);
  }
  return values;
}

std::vector<CallAnswer> answer_calls(Oracle& oracle, const Interface& interface,
                                     const std::vector<const Call*>& calls) {
  std::vector<const Expression*> expressions;
  expressions.reserve(calls.size());
  for (const Call* call : calls) expressions.push_back(&call->arguments);
  std::vector<Outcome> arguments = evaluate(oracle, interface, expressions);
  std::vector<Request> requests;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    if (arguments[i].has_value()) requests.push_back(request_for(interface, *calls[i], arguments[i].value));
  }
  std::vector<Outcome> outcomes = oracle.ask(requests);
  auto next_outcome = outcomes.begin();
  std::vector<CallAnswer> answers;
  answers.reserve(calls.size());
  for (Outcome& evaluated : arguments) {
    answers.push_back(evaluated.has_value() ? CallAnswer{std::move(evaluated.value), std::move(*next_outcome++)}
                                            : CallAnswer{std::nullopt, std::move(evaluated)});
  }
  return answers;
}

Request request_for(const Interface& interface, const Call& call, std::string_view arguments) {
  const Function& function = interface.functions[call.function];
  return {&function, arguments, function.examined_at.empty() ? nullptr : &call.signature};
}

void require_examined_types(const Interface& interface, const Call& call) {
  if (!call.result_name.empty()) return;
  for (const Call& inner : call.arguments.inner_calls) require_examined_types(interface, inner);
  const Function& function = interface.functions[call.function];
  std::vector<std::string> known;
  for (const Signature& instance : function.instances()) {
    if (same_signature(instance, call.signature)) return;
    known.push_back(signature_text(instance));
  }
  throw SyntaxError{0, fmt::format("the exam never calls {} at {}", function.name, signature_text(call.signature)),
                    "call it at " + join_words(known, "or")};
}

bool calls_examiners_function(const Interface& interface, const Call& call) {
  if (!call.result_name.empty()) return false;
  return interface.functions[call.function].role == Function::Role::examiner ||
         std::ranges::any_of(call.arguments.inner_calls,
                             [&](const Call& inner) { return calls_examiners_function(interface, inner); });
}

std::optional<std::string> objection(Oracle& oracle, const Function& judge, std::string_view arguments,
                                     std::string_view result) {
  const std::string both = std::string(arguments).append(result);
  const Request request{&judge, both};
  const Outcome outcome = oracle.ask({&request, 1})[0];
  if (outcome.verdict == Verdict::exception) return "";
  if (outcome.has_value()) {
    // The bytes are those of True or False, or else of Nothing or of Just and a counted reason.
    const bool is_bool = resolve(*judge.signature.result).kind == Kind::boolean;
    if ((outcome.value[0] == 1) == is_bool) return std::nullopt;
    return is_bool ? "" : outcome.value.substr(1 + sizeof(std::uint32_t));
  }
  throw HarnessError(
      fmt::format("the reference's {} could not judge a result: {}", judge.name, verdict_text(outcome.verdict)));
}

}  // namespace tickmark
