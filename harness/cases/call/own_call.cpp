#include "cases/call/own_call.hpp"

#include "base/text.hpp"
#include "cases/call/evaluate.hpp"
#include "cases/call/read.hpp"
#include "cases/comparison.hpp"
#include "cases/student_oracle.hpp"
#include "exam/notation_faults.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestCall = 4000;

ListedCall read_public_call(std::string_view text, const Interface& interface) {
  ListedCall listed = read_listed_call(text, public_vocabulary(interface));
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
