#include "key/oracle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/bytes.hpp"
#include "base/hash.hpp"

namespace tickmark {
namespace {

std::string pack(const std::vector<Outcome>& outcomes) {
  std::string bytes;
  for (const Outcome& outcome : outcomes) {
    append_plain(bytes, outcome.verdict);
    append_counted(bytes, outcome.has_value() ? outcome.value : outcome.detail);
  }
  return bytes;
}

std::vector<Outcome> unpack(std::string_view bytes) {
  std::vector<Outcome> outcomes;
  for (ByteReader reader(bytes); !reader.rest().empty();) {
    Outcome& outcome = outcomes.emplace_back(Outcome{reader.plain<Verdict>()});
    (outcome.has_value() ? outcome.value : outcome.detail) = reader.counted();
  }
  return outcomes;
}

}  // namespace

std::string failure_text(const Outcome& outcome) {
  return fmt::format("{}{}{}", verdict_text(outcome.verdict), outcome.detail.empty() ? "" : ": ", outcome.detail);
}

std::vector<Outcome> Oracle::ask(std::span<const Invocation> requests) {
  if (requests.empty()) return {};
  std::string key;
  if (remember_) {
    Digest digest;
    digest.add("answers").add(context_.reference_digest());
    for (const Invocation& request : requests) digest.add(request.function->name).add(request.arguments);
    key = digest.hex();
    if (const auto remembered = context_.cache.load(key)) return unpack(*remembered);
  }
  if (!session_) session_.emplace(runners_, context_.reference());
  std::vector<Outcome> outcomes(requests.size(), Outcome{Verdict::not_run});
  session_->run(requests, [&](std::size_t position, Outcome outcome) {
    outcomes[position] = std::move(outcome);
    return !outcomes[position].reached_limit();
  });
  if (remember_ && std::ranges::none_of(outcomes, &Outcome::reached_limit)) context_.cache.store(key, pack(outcomes));
  return outcomes;
}

std::vector<Outcome> Oracle::evaluate(const std::vector<const Expression*>& expressions) {
  std::vector<const Call*> inner_calls;
  for (const Expression* expression : expressions) {
    for (const Call& call : expression->inner_calls) inner_calls.push_back(&call);
  }
  // Calls nest only kDeepestCall deep, and each level is one batch.
  const std::vector<Answer> answers = inner_calls.empty() ? std::vector<Answer>() : answer(inner_calls);
  auto next_answer = answers.begin();
  std::vector<Outcome> values;
  for (const Expression* expression : expressions) {
    Outcome& value = values.emplace_back();
    std::size_t copied = 0;
    for (const Call& call : expression->inner_calls) {
      const Answer& inner = *next_answer++;
      if (value.has_value() && !inner.outcome.has_value()) {
        value = inner.outcome;
        if (inner.arguments)
          value.detail += fmt::format(" (in the inner call of {})", context_.callables[call.function].name);
      }
      value.value.append(expression->bytes, copied, call.gap - copied).append(inner.outcome.value);
      copied = call.gap;
    }
    value.value.append(expression->bytes, copied);
  }
  return values;
}

std::vector<Oracle::Answer> Oracle::answer(const std::vector<const Call*>& calls) {
  std::vector<const Expression*> expressions;
  expressions.reserve(calls.size());
  for (const Call* call : calls) expressions.push_back(&call->arguments);
  std::vector<Outcome> arguments = evaluate(expressions);
  std::vector<Invocation> requests;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    if (arguments[i].has_value())
      requests.push_back({&context_.exam.interface.functions[calls[i]->function], arguments[i].value});
  }
  std::vector<Outcome> outcomes = ask(requests);
  auto next_outcome = outcomes.begin();
  std::vector<Answer> answers;
  answers.reserve(calls.size());
  for (Outcome& evaluated : arguments) {
    answers.push_back(evaluated.has_value() ? Answer{std::move(evaluated.value), std::move(*next_outcome++)}
                                            : Answer{std::nullopt, std::move(evaluated)});
  }
  return answers;
}

bool Oracle::accepts(const Function& judge, std::string_view arguments, std::string_view result) {
  const std::string both = std::string(arguments).append(result);
  const Invocation request{&judge, both};
  const Outcome outcome = ask({&request, 1})[0];
  if (outcome.has_value() || outcome.verdict == Verdict::exception) return outcome.value == "\1";
  throw HarnessError(
      fmt::format("the reference's {} could not judge a result: {}", judge.name, verdict_text(outcome.verdict)));
}

}  // namespace tickmark
