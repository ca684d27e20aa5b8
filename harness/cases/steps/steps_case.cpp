#include "cases/steps/steps_case.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/bytes.hpp"
#include "base/escape.hpp"
#include "base/text.hpp"
#include "cases/call/definitions.hpp"
#include "cases/call/evaluate.hpp"
#include "cases/call/exceptions.hpp"
#include "cases/call/pitfalls.hpp"
#include "cases/comparison.hpp"
#include "cases/steps/literal.hpp"
#include "value/encoding.hpp"

namespace tickmark {
namespace {

/// The step that failed is the last, so a long text loses its middle.
std::string with_its_end(const std::string& steps) {
  constexpr std::size_t kStart = 300;
  constexpr std::size_t kEnd = 1600;
  if (steps.size() <= kStart + kEnd) return steps;
  return fmt::format("{} ... {}", utf8_prefix(steps, kStart),
                     steps.substr(utf8_prefix(steps, steps.size() - kEnd).size()));
}

bool calls_at_same_types(const std::string& text, const Interface& interface, const std::vector<Step>& steps) {
  try {
    Sequence again(interface, read_steps(text, interface.vocabulary()), {});
    again.plan(nullptr);
    return std::ranges::equal(again.steps, steps, [](const Step& a, const Step& b) {
      return same_signature(a.call.signature, b.call.signature);
    });
  } catch (const SyntaxError&) {
    return false;
  }
}

}  // namespace

StepsCase::StepsCase(const Interface& interface, Sequence sequence, const Comparison& how, CaseOrigin origin,
                     Shrinker shrinker)
    : interface_(interface),
      sequence_(std::move(sequence)),
      how_(how),
      origin_(std::move(origin)),
      shrinker_(std::move(shrinker)),
      calls_(requests_for(interface, sequence_.steps)) {
  sequence_.written.resize(sequence_.steps.back().written + 1);
  for (std::size_t i = 0; i + (must_fail() ? 1 : 0) < calls_.size(); ++i) {
    const Step& step = sequence_.steps[i];
    const Kind kind = resolve(*step.call.signature.result).kind;
    if (!step.stated && i >= sequence_.results.size() && says_something(*step.call.signature.result)) break;
    expected_.push_back(step.stated                    ? *step.stated
                        : i < sequence_.results.size() ? sequence_.results[i]
                        : kind == Kind::abstract       ? object_number(i, 0)
                                                       : std::string(1, '\0'));
  }
  std::vector<std::string> texts;
  for (const WrittenStep& step : sequence_.written) {
    texts.push_back(step.text);
    is_as_written_ = is_as_written_ && !calls_examiners_function(interface, step.call);
  }
  text_ = is_as_written_ ? printable_line(join(texts, "; ")) : text_up_to(calls_.size() - 1);
}

std::set<std::string> StepsCase::proves() const {
  std::set<std::string> names;
  for (std::size_t i = 0; i < expected_.size(); ++i) names.insert(calls_[i].function->name);
  return names;
}

std::set<std::string> StepsCase::proven_before(const Outcome& failure) const {
  std::set<std::string> names;
  const std::size_t right = first_wrong(results_in(failure.value), failure.single_precision);
  for (std::size_t i = 0; i < right; ++i) names.insert(calls_[i].function->name);
  return names;
}

std::string StepsCase::blamed(const Outcome& outcome) const {
  if (!outcome.uncallable.empty()) return outcome.uncallable;
  return calls_[std::min(first_wrong(results_in(outcome.value), outcome.single_precision), calls_.size() - 1)]
      .function->name;
}

void StepsCase::add_to(Digest& digest) const {
  digest.add(text_).add(request().callee()).add(right_outcome().value);
  for (const Request& call : calls_) digest.add(call.arguments);
  digest.add(must_fail() ? error_text(last_written().exceptions) : "");
}

Outcome StepsCase::right_outcome() const {
  Outcome outcome{must_fail() ? Verdict::exception : Verdict::passed};
  for (const std::string& result : expected_) append_counted(outcome.value, result);
  return outcome;
}

std::optional<std::string> StepsCase::expected_at(std::size_t step) const {
  return step < expected_.size() ? std::optional(expected_[step]) : std::nullopt;
}

std::size_t StepsCase::first_wrong(const std::vector<std::string>& results, bool single_precision) const {
  const Comparison how = how_.allowing_for(single_precision);
  std::size_t at = 0;
  while (at < std::min(results.size(), expected_.size()) &&
         step_matches(sequence_.steps[at], expected_[at], results[at], how))
    ++at;
  return at;
}

Verdict StepsCase::judge(const Outcome& outcome, Oracle* reference) const {
  if (must_fail() && outcome.has_value() && !outcome.exception.empty() && is_among(outcome, last_written().exceptions))
    return judge(with_latent_error_raised(outcome), reference);
  const std::vector<std::string> results = results_in(outcome.value);
  const std::size_t right = first_wrong(results, outcome.single_precision);
  if (right < results.size() || (outcome.has_value() && right < calls_.size()))
    return outcome.misbehaved_in_call() ? Verdict::forbidden_action : Verdict::wrong_answer;
  const bool fails_as_it_should = must_fail() && right + 1 == calls_.size() && outcome.verdict == Verdict::exception &&
                                  is_among(outcome, last_written().exceptions);
  return fails_as_it_should ? Verdict::passed : outcome.verdict;
}

std::string StepsCase::canonical(std::string_view value) const {
  std::vector<std::string> results = results_in(value);
  results.resize(std::min({results.size(), first_wrong(results, false) + 1, calls_.size()}));
  std::string bytes;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Type& type = *sequence_.steps[i].call.signature.result;
    const bool may_be_wrong = i + 1 == results.size() && encoding_fault(type, results[i]).empty();
    append_counted(bytes, may_be_wrong ? canonical_order(type, results[i], how_) : expected_at(i).value_or(""));
  }
  return bytes;
}

std::string StepsCase::text_up_to(std::size_t step) const {
  if (!is_as_written_) {
    return literal_steps(
        interface_, sequence_, step + 1,
        {expected_.begin(), expected_.begin() + static_cast<std::ptrdiff_t>(std::min(step, expected_.size()))});
  }
  std::string text;
  for (std::size_t i = 0; i < step; ++i) {
    const Step& earlier = sequence_.steps[i];
    if (earlier.is_inner) continue;
    const WrittenStep& written = sequence_.written[earlier.written];
    const Type& type = *earlier.call.signature.result;
    const bool shows_result = !written.is_pattern && says_something(type) && i < expected_.size();
    text += written.text + (shows_result ? " == " + show(type, expected_[i]) : "") + "; ";
  }
  return printable_line(text + sequence_.written[sequence_.steps[step].written].text);
}

CaseDetail StepsCase::explain(const Outcome& outcome, Verdict verdict, Oracle* /*reference*/) const {
  const std::vector<std::string> results = results_in(outcome.value);
  const std::size_t right = first_wrong(results, outcome.single_precision);
  const std::size_t at = std::min(right, calls_.size() - 1);
  const Step& step = sequence_.steps[at];
  const Type& type = *step.call.signature.result;
  std::set<std::string> named_values;
  for (std::size_t i = 0; is_as_written_ && i <= step.written; ++i)
    named_values.insert(sequence_.written[i].call.arguments.names.begin(),
                        sequence_.written[i].call.arguments.names.end());
  CaseDetail detail{.verdict = verdict,
                    .call = with_its_end(text_up_to(at)),
                    .detail = outcome.detail,
                    .output = abbreviate(outcome.output, kLongestStoredOutput),
                    .line = outcome.line,
                    .definitions = definitions_text(interface_, named_values, step.call.signature, step.arguments)};
  detail.blamed = blamed(outcome);
  if (right == calls_.size() && !outcome.has_value()) {
    detail.detail = "every step was right, but then, as its objects were destroyed: " + detail.detail;
    return detail;
  }
  const bool is_failing_step = must_fail() && at + 1 == calls_.size();
  const bool has_result = at < results.size() && encoding_fault(type, results[at]).empty();
  if (is_failing_step) detail.expected = error_text(last_written().exceptions);
  if (at < expected_.size() && says_something(type))
    detail.expected = abbreviate(show(type, expected_[at]), kLongestStoredValue);
  if (has_result && says_something(type)) detail.returned = abbreviate(show(type, results[at]), kLongestStoredValue);
  if (has_result && right == at) {
    // Whatever ended the case came later.
    detail.line = 0;
    detail.detail = "the last step should fail with an error, but it returned";
    if (at < expected_.size())
      show_difference(find_difference(type, expected_[at], results[at], how_.allowing_for(outcome.single_precision)),
                      detail);
    if (verdict == Verdict::forbidden_action) detail.detail = outcome.refused + " was refused";
  }
  if (step.is_inner) detail.detail += fmt::format(" (in the inner call of {})", calls_[at].function->name);
  return detail;
}

void StepsCase::shrink(Oracle& reference, const Attempt& attempt) const {
  if (shrinker_) shrinker_(reference, attempt);
}

std::string StepsCase::literal() const {
  const std::string ending = must_fail() ? " == " + error_text(last_written().exceptions) : "";
  std::string plain = literal_steps(interface_, sequence_, calls_.size(), expected_) + ending;
  if (std::ranges::count(calls_, nullptr, &Request::instance) == std::ssize(calls_) ||
      calls_at_same_types(plain, interface_, sequence_.steps))
    return plain;
  return literal_steps(interface_, sequence_, calls_.size(), expected_, StepTypes::stated) + ending;
}

std::vector<std::string> StepsCase::input_texts() const {
  std::vector<std::string> texts{text_};
  add_strings_in(text_, interface_.unicode, texts);
  return texts;
}

bool StepsCase::input_repeats(Oracle& reference) const {
  Sequence again(interface_, sequence_.written, how_);
  settle_sequences(interface_, {&again}, reference);
  return std::ranges::equal(again.steps, sequence_.steps, {}, &Step::arguments, &Step::arguments);
}

Pitfalls StepsCase::pitfalls() const {
  Pitfalls all;
  for (std::size_t i = 0; i < calls_.size(); ++i) {
    const Pitfalls found = pitfalls_of(calls_[i], expected_at(i));
    all = {all.non_ascii_text || found.non_ascii_text, all.expects_zero || (found.expects_zero && !how_.is_stated)};
  }
  return all;
}

bool StepsCase::has_wide_char() const {
  for (std::size_t i = 0; i < calls_.size(); ++i) {
    if (tickmark::has_wide_char(calls_[i], expected_at(i))) return true;
  }
  return false;
}

}  // namespace tickmark
