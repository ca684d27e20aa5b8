#include "cases/call/call_case.hpp"

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "cases/call/evaluate.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestValue = 4000;
constexpr std::size_t kLongestOutput = 2000;

bool calls_examiners_function(const Interface& interface, const Call& call) {
  return interface.functions[call.function].role == Function::Role::examiner ||
         std::ranges::any_of(call.arguments.inner_calls,
                             [&](const Call& inner) { return calls_examiners_function(interface, inner); });
}

void add_strings_in(std::string_view notation, std::vector<std::string>& texts) {
  for (TokenStream tokens(notation); !tokens.at_end();) {
    const Token& token = tokens.take();
    if (token.kind != TokenKind::string) continue;
    const std::string shown = show_string(tokens.unquote(token));
    texts.push_back(shown.substr(1, shown.size() - 2));
  }
}

}  // namespace

CallCase::CallCase(std::shared_ptr<const CallSetting> setting, WrittenCall written, std::string arguments,
                   std::optional<std::string> expected)
    : setting_(std::move(setting)),
      function_(setting_->interface.functions[written.call.function]),
      written_(std::move(written)),
      arguments_(std::move(arguments)),
      expected_(std::move(expected)) {
  const Call& call = written_.call;
  const bool as_written = !call.arguments.inner_calls.empty() && !calls_examiners_function(setting_->interface, call);
  text_ = as_written ? printable_line(written_.text) : literal_call();
}

std::string CallCase::literal_call() const { return show_call(function_.name, function_.signature, arguments_); }

Outcome CallCase::right_outcome() const {
  return expected_ ? Outcome{Verdict::passed, *expected_} : Outcome{Verdict::exception};
}

Verdict CallCase::judge(const Outcome& outcome, Oracle* reference) const {
  if (!expected_ && outcome.verdict == Verdict::exception) return Verdict::passed;
  if (!outcome.has_value()) return outcome.verdict;
  const Verdict wrong = outcome.misbehaved_in_call() ? Verdict::forbidden_action : Verdict::wrong_answer;
  if (!expected_) return wrong;
  const CallRules& rules = setting_->rules;
  const auto passed_if = [&](bool right) { return right ? Verdict::passed : wrong; };
  if (!rules.open_ended)
    return passed_if(
        matches(result_type(), *expected_, outcome.value, rules.comparison.allowing_for(outcome.single_precision)));
  // The judge accepted exactly these bytes when the key was made.
  if (outcome.value == *expected_) return Verdict::passed;
  if (rules.judge.empty() || reference == nullptr) return Verdict::unjudged;
  return passed_if(accepts(*reference, *setting_->interface.find_function(rules.judge), arguments_, outcome.value));
}

std::string CallCase::canonical(std::string_view value) const {
  return canonical_order(result_type(), value, setting_->rules.comparison);
}

CaseDetail CallCase::explain(const Outcome& outcome, Verdict verdict) const {
  CaseDetail detail{.verdict = verdict,
                    .call = abbreviate(text_, kLongestValue),
                    .detail = outcome.detail,
                    .output = abbreviate(outcome.output, kLongestOutput),
                    .line = outcome.line};
  if (verdict == Verdict::forbidden_action && outcome.has_value()) detail.detail = outcome.refused + " was refused";
  if (verdict == Verdict::wrong_answer && expected_ && !setting_->rules.open_ended) {
    Difference difference = find_difference(result_type(), *expected_, outcome.value,
                                            setting_->rules.comparison.allowing_for(outcome.single_precision));
    detail.expected = cut_around(difference.expected, difference.expected_offset, kLongestValue);
    detail.returned = cut_around(difference.returned, difference.returned_offset, kLongestValue);
    detail.expected_offset = difference.expected_offset;
    detail.returned_offset = difference.returned_offset;
    detail.detail = std::move(difference.description);
    return detail;
  }
  detail.expected = expected_ ? abbreviate(show(result_type(), *expected_), kLongestValue) : "error";
  if (outcome.has_value()) detail.returned = abbreviate(show(result_type(), outcome.value), kLongestValue);
  if (verdict == Verdict::wrong_answer) {
    detail.detail = expected_ ? "several answers are right, such as the one expected, but this is not among them"
                              : "the call should fail with an error, but it returned a value";
  }
  return detail;
}

std::shared_ptr<const Case> CallCase::sibling(const std::string& text, Oracle& reference) const {
  try {
    WrittenCall written{text, read_call(text, setting_->callables), written_.origin};
    auto [arguments, outcome] = std::move(answer_calls(reference, setting_->interface, {&written.call})[0]);
    const bool must_fail = outcome.verdict == Verdict::exception && setting_->allows_errors;
    if (!arguments || !(outcome.has_value() || must_fail)) return nullptr;
    return std::make_shared<CallCase>(setting_, std::move(written), std::move(*arguments), value_of(outcome));
  } catch (const SyntaxError&) {
    // The generator can yield a faulty call, though none of the cases was one.
    return nullptr;
  }
}

void CallCase::shrink(Oracle& reference, const Attempt& attempt) const {
  if (!written_.derivation) return;
  tickmark::shrink(setting_->grammar, *written_.derivation,
                   [&](const std::string& text) { return attempt(sibling(text, reference)); });
}

std::string CallCase::literal() const {
  return literal_call() + " == " + (expected_ ? show(result_type(), *expected_) : "error");
}

std::vector<std::string> CallCase::input_texts() const {
  std::vector<std::string> texts{literal_call()};
  add_strings_in(literal_call(), texts);
  add_strings_in(written_.text, texts);
  return texts;
}

bool CallCase::input_repeats(Oracle& reference) const {
  const Outcome again = evaluate(reference, setting_->interface, {&written_.call.arguments})[0];
  return again.has_value() && again.value == arguments_;
}

}  // namespace tickmark
