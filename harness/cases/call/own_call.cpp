#include "cases/call/own_call.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/text.hpp"
#include "cases/call/evaluate.hpp"
#include "cases/call/read.hpp"
#include "exam/notation_faults.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLargestArguments = 32 * kMiB;
constexpr std::size_t kLongestCall = 4000;

using Ask = std::function<Outcome(const Request&)>;

/// Has the student's solution answer the calls of one case. A failure ends the asking, and what the answers may add up
/// to is bounded.
class StudentAsOracle : public Oracle {
 public:
  explicit StudentAsOracle(const Ask& ask) : ask_(ask) {}

  std::vector<Outcome> ask(std::span<const Request> requests) override {
    std::vector<Outcome> outcomes;
    std::size_t bytes = 0;
    for (const Request& request : requests) {
      if (bytes > kLargestArguments || request.arguments.size() > kLargestArguments)
        throw BudgetSpent{"values of over " + size_text(kLargestArguments)};
      outcomes.push_back(failure_ ? *failure_ : ask_(request));
      if (!outcomes.back().has_value()) failure_ = outcomes.back();
      bytes += outcomes.back().value.size();
    }
    return outcomes;
  }

 private:
  const Ask& ask_;
  std::optional<Outcome> failure_;
};

/// Moves each function's position from among `callables` to among all of the exam's.
void renumber(Expression& expression, const std::vector<std::size_t>& positions) {
  for (Call& call : expression.inner_calls) {
    call.function = positions[call.function];
    renumber(call.arguments, positions);
  }
}

ListedCall read_public_call(std::string_view text, const Interface& interface) {
  Vocabulary vocabulary = interface.vocabulary();
  std::erase_if(vocabulary.values, [](const NamedValue* value) { return value->is_secret; });
  vocabulary.callables.clear();
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < interface.functions.size(); ++i) {
    const Function& function = interface.functions[i];
    if (function.role == Function::Role::examiner) continue;
    vocabulary.callables.push_back({function.name, function.signature});
    positions.push_back(i);
  }
  ListedCall listed = read_listed_call(text, vocabulary);
  listed.call.function = positions[listed.call.function];
  renumber(listed.call.arguments, positions);
  renumber(listed.value, positions);
  require_examined_types(interface, listed.call);
  for (const Call& inner : listed.value.inner_calls) require_examined_types(interface, inner);
  return listed;
}

Comparison comparison_for(std::size_t function, const Interface& interface, std::span<const CaseSet* const> visible) {
  for (const CaseSet* set : visible) {
    const auto* calls = dynamic_cast<const CallSet*>(set);
    if (calls != nullptr && calls->examined().contains(function)) return calls->rules.comparison;
  }
  return usual_comparison(interface);
}

CaseDetail run_own_call(const ListedCall& listed, const std::shared_ptr<const CallSetting>& setting, const Ask& ask) {
  StudentAsOracle student(ask);
  const Outcome stated = evaluate(student, setting->interface, {&listed.value})[0];
  const CallAnswer answer = stated.has_value() ? answer_calls(student, setting->interface, {&listed.call})[0]
                                               : CallAnswer{std::nullopt, stated};
  const bool must_fail = listed.expects == ListedCall::Expects::error;
  const auto expected = listed.expects == ListedCall::Expects::value ? value_of(stated) : std::nullopt;
  const Expression& written = listed.call.arguments;
  const CallCase own(setting, {.text = listed.text, .call = listed.call, .exceptions = listed.exceptions},
                     answer.arguments.value_or(written.inner_calls.empty() ? written.bytes : ""), expected);
  // An inner call that fails never satisfies "== error".
  const bool is_compared = expected || (must_fail && answer.arguments);
  CaseDetail detail =
      own.explain(answer.outcome, is_compared ? own.judge(answer.outcome, nullptr) : answer.outcome.verdict, nullptr);
  detail.call = abbreviate(listed.text, kLongestCall);
  if (!expected && !must_fail) detail.expected.clear();
  return detail;
}

}  // namespace

OwnCase read_own_call(const Field& item, const Interface& interface, std::span<const CaseSet* const> visible) {
  const auto text = item.named("a case").text();
  if (!text) return nullptr;
  try {
    static const Grammar no_grammar;
    ListedCall listed = read_public_call(*text, interface);
    auto setting = std::make_shared<const CallSetting>(
        CallSetting{interface, no_grammar, {comparison_for(listed.call.function, interface, visible)}});
    return [listed = std::move(listed), setting](const Ask& ask) { return run_own_call(listed, setting, ask); };
  } catch (const SyntaxError& error) {
    report(item, error);
    return nullptr;
  }
}

}  // namespace tickmark
