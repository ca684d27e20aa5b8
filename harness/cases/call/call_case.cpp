#include "cases/call/call_case.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "cases/call/definitions.hpp"
#include "cases/call/evaluate.hpp"
#include "cases/call/exceptions.hpp"
#include "cases/call/pitfalls.hpp"
#include "cases/comparison.hpp"
#include "value/encoding.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

bool names_data(const Interface& interface, const Call& call) {
  return std::ranges::any_of(call.arguments.names,
                             [&](const std::string& name) { return !interface.find_value(name)->is_function(); });
}

bool reads_back(const std::string& equation, const Signature& instance, const Vocabulary& vocabulary) {
  try {
    TokenStream tokens(equation);
    return same_signature(read_equation(tokens, vocabulary).call.signature, instance);
  } catch (const SyntaxError&) {
    return false;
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
  is_as_written_ = (!call.arguments.inner_calls.empty() || names_data(setting_->interface, call)) &&
                   !calls_examiners_function(setting_->interface, call);
  text_ = is_as_written_ ? printable_line(written_.text) : literal_call();
}

void CallCase::add_to(Digest& digest) const {
  digest.add(text_).add(arguments_).add(expected_.value_or(error_text(written_.exceptions))).add(request().callee());
}

Request CallCase::request() const { return request_for(setting_->interface, written_.call, arguments_); }

std::string CallCase::literal_call() const { return show_call(function_.name, written_.call.signature, arguments_); }

Outcome CallCase::right_outcome() const {
  return expected_ ? Outcome{Verdict::passed, *expected_} : Outcome{Verdict::exception};
}

Verdict CallCase::judge(const Outcome& outcome, Oracle* reference) const {
  if (!expected_ && outcome.verdict == Verdict::exception && is_among(outcome, written_.exceptions))
    return Verdict::passed;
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
  return passed_if(!objection(*reference, *setting_->interface.find_function(rules.judge), arguments_, outcome.value));
}

std::string CallCase::canonical(std::string_view value) const {
  return canonical_order(result_type(), value, setting_->rules.comparison);
}

std::string CallCase::why_wrong(const Outcome& outcome, Oracle* reference) const {
  if (!expected_) return "the call should fail with an error, but it returned a value";
  const Function* judge = setting_->interface.find_function(setting_->rules.judge);
  const bool has_reasons =
      reference != nullptr && judge != nullptr && resolve(*judge->signature.result).kind == Kind::maybe;
  const std::string reason = has_reasons ? objection(*reference, *judge, arguments_, outcome.value).value_or("") : "";
  return reason.empty() ? "several answers are right, such as the one expected, but this is not among them"
                        : abbreviate(reason, kLongestStoredOutput);
}

CaseDetail CallCase::explain(const Outcome& outcome, Verdict verdict, Oracle* reference) const {
  CaseDetail detail{.verdict = verdict,
                    .call = abbreviate(text_, kLongestStoredValue),
                    .detail = outcome.detail,
                    .output = abbreviate(outcome.output, kLongestStoredOutput),
                    .line = outcome.line,
                    .definitions = definitions_text(
                        setting_->interface, is_as_written_ ? written_.call.arguments.names : std::set<std::string>(),
                        written_.call.signature, arguments_)};
  if (verdict == Verdict::forbidden_action && outcome.has_value()) detail.detail = outcome.refused + " was refused";
  if (verdict == Verdict::wrong_answer && expected_ && !setting_->rules.open_ended) {
    show_difference(find_difference(result_type(), *expected_, outcome.value,
                                    setting_->rules.comparison.allowing_for(outcome.single_precision)),
                    detail);
    return detail;
  }
  detail.expected =
      expected_ ? abbreviate(show(result_type(), *expected_), kLongestStoredValue) : error_text(written_.exceptions);
  if (outcome.has_value()) detail.returned = abbreviate(show(result_type(), outcome.value), kLongestStoredValue);
  if (verdict == Verdict::wrong_answer) detail.detail = why_wrong(outcome, reference);
  return detail;
}

std::shared_ptr<const Case> CallCase::sibling(const std::string& text, Oracle& reference) const {
  try {
    WrittenCall written{text, read_call(text, setting_->vocabulary, &written_.call.signature), written_.origin};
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
  const Call& call = written_.call;
  const std::string result = " == " + (expected_ ? show(result_type(), *expected_) : error_text(written_.exceptions));
  std::string plain = (is_as_written_ && call.arguments.inner_calls.empty() ? written_.text : literal_call()) + result;
  if (function_.examined_at.empty() || reads_back(plain, call.signature, setting_->vocabulary)) return plain;
  // Its values do not say at which types it is called, as "[]" and "1.5" do not.
  const std::string typed = fmt::format("({} :: {})", prefix_form(function_.name), signature_text(call.signature));
  return show_call(typed, call.signature, arguments_) + result;
}

std::vector<std::string> CallCase::input_texts() const {
  std::vector<std::string> texts{literal_call()};
  // A named value that visible cases use is no secret.
  const bool shares_values = std::ranges::any_of(written_.call.arguments.names, [&](const std::string& name) {
    const NamedValue& value = *setting_->interface.find_value(name);
    return !value.is_secret && !value.is_function();
  });
  if (!shares_values) add_strings_in(literal_call(), setting_->interface.unicode, texts);
  add_strings_in(written_.text, setting_->interface.unicode, texts);
  return texts;
}

bool CallCase::has_wide_char() const { return tickmark::has_wide_char(request(), expected_); }

Pitfalls CallCase::pitfalls() const {
  const CallRules& rules = setting_->rules;
  Pitfalls found = pitfalls_of(request(), expected_);
  found.expects_zero = found.expects_zero && !rules.open_ended && !rules.comparison.is_stated;
  return found;
}

bool CallCase::input_repeats(Oracle& reference) const {
  const Outcome again = evaluate(reference, setting_->interface, {&written_.call.arguments})[0];
  return again.has_value() && again.value == arguments_;
}

}  // namespace tickmark
