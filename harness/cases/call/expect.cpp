#include "cases/call/expect.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "cases/call/evaluate.hpp"
#include "cases/call/exceptions.hpp"
#include "cases/call/needs.hpp"
#include "cases/call/pitfalls.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

using Expects = ListedCall::Expects;

class CallMaker {
 public:
  CallMaker(const CallSet& set, CaseMaking& making) : set_(set), making_(making), interface_(making.interface) {}

  void add_listed() {
    const auto setting = setting_for(false);
    const auto add = [&](const ListedCall& listed, std::string arguments, std::optional<std::string> expected) {
      WrittenCall written{listed.text, listed.call, {.place = listed.place}, std::nullopt, listed.exceptions};
      return std::make_shared<CallCase>(setting, std::move(written), std::move(arguments), std::move(expected));
    };
    std::vector<const Call*> calls;
    std::vector<const Expression*> values;
    for (const ListedCall& listed : set_.listed) {
      calls.push_back(&listed.call);
      values.push_back(&listed.value);
      if (making_.reference != nullptr) continue;
      const bool states_value = listed.expects == Expects::value;
      keep(add(listed, listed.call.arguments.bytes, states_value ? std::optional(listed.value.bytes) : std::nullopt),
           listed.place);
    }
    if (making_.reference == nullptr) return;

    const std::vector<CallAnswer> answers = answer_calls(*making_.reference, interface_, calls);
    const std::vector<Outcome> stated = evaluate(*making_.reference, interface_, values);
    for (std::size_t i = 0; i < calls.size(); ++i) {
      const ListedCall& listed = set_.listed[i];
      if (!usable(listed.call, answers[i], listed.expects == Expects::error, listed.place, listed.text,
                  "write \"== error\" if that is meant, or correct the reference") ||
          !usable(listed.call, {std::nullopt, stated[i]}, false, listed.place, "the expected value", "")) {
        continue;
      }
      const Outcome& given = answers[i].outcome;
      auto made = add(listed, *answers[i].arguments, value_of(given));
      if (given.has_value() && prefers_stated(listed, *made, stated[i].value, given.value))
        made = add(listed, *answers[i].arguments, stated[i].value);
      if (!given.has_value() && !is_among(given, listed.exceptions)) {
        making_.faults.error(
            listed.place,
            fmt::format("the spec says that {} is {}, but the reference gives this {}", brief_text(listed.text),
                        error_text(listed.exceptions), brief_text(failure_text(given))),
            "correct the case or the reference");
      }
      keep(std::move(made), listed.place);
    }
  }

  void add_generated(const GeneratedCalls& generated, const std::string& seed) {
    const auto setting = setting_for(generated.allows_errors);
    std::vector<WrittenCall> written = draw(generated, *setting, seed);
    std::vector<const Call*> calls;
    calls.reserve(written.size());
    for (const WrittenCall& one : written) calls.push_back(&one.call);
    std::vector<CallAnswer> answers = answer_calls(*making_.reference, interface_, calls);
    // Inputs run from small to large, so the first fault is the one worth showing.
    for (std::size_t i = 0; i < written.size(); ++i) {
      if (!usable(written[i].call, answers[i], generated.allows_errors, generated.place, written[i].text,
                  "narrow the generator, or add \"allow_errors: true\" if such a call should fail")) {
        return;
      }
      const Outcome& given = answers[i].outcome;
      auto made =
          std::make_shared<CallCase>(setting, std::move(written[i]), std::move(*answers[i].arguments), value_of(given));
      const bool is_judged = given.has_value() && !set_.rules.judge.empty();
      if (is_judged && !judged_right(*made, given.value, generated.place, "the reference's own answer")) return;
      if (!keep(std::move(made), generated.place)) return;
    }
  }

  Cases cases;

 private:
  [[nodiscard]] std::shared_ptr<const CallSetting> setting_for(bool allows_errors) const {
    return std::make_shared<CallSetting>(CallSetting{interface_, making_.grammar, set_.rules, allows_errors});
  }

  /// Unless a language in use cannot hold it.
  bool keep(std::shared_ptr<const CallCase> made, const Location& place) {
    if (interface_.narrow_char_language.empty() || !made->has_wide_char()) {
      cases.push_back(std::move(made));
      return true;
    }
    report_wide_char(*made, place, making_);
    return false;
  }

  /// None if the generator is faulty.
  std::vector<WrittenCall> draw(const GeneratedCalls& generated, const CallSetting& setting, const std::string& seed) {
    const CaseOrigin origin{generated.generation.count ? CaseOrigin::Way::drawn : CaseOrigin::Way::enumerated};
    std::vector<WrittenCall> written;
    try {
      const std::optional<Signature> instance = instance_of(generated, setting.vocabulary, making_.grammar);
      for (auto& [derivation, text] : generate_inputs(making_.grammar, generated.generation, seed)) {
        written.push_back({std::move(text), {}, origin, std::move(derivation)});
        written.back().call = read_call(written.back().text, setting.vocabulary, instance ? &*instance : nullptr);
      }
      return written;
    } catch (const GenerationError& error) {
      making_.faults.error(generated.place, error.cause, error.fix);
    } catch (const SyntaxError& error) {
      making_.faults.error(generated.place,
                           fmt::format("this yields the faulty call {}: {}",
                                       written.empty() ? "" : brief_text(written.back().text), error.cause),
                           error.fix);
    }
    return {};
  }

  /// Reports a failure that no case may expect, or that this one does not.
  bool usable(const Call& call, const CallAnswer& answer, bool may_fail, const Location& place, const std::string& text,
              const char* fix) {
    const Outcome& outcome = answer.outcome;
    const bool raised = answer.arguments && outcome.verdict == Verdict::exception;
    if (outcome.has_value() || (raised && may_fail)) return true;
    // One missing function, or one loop, is one fault.
    const bool whole_function =
        outcome.verdict == Verdict::not_implemented || outcome.verdict == Verdict::wrong_signature;
    if (outcome.verdict == Verdict::not_run ||
        (whole_function && !making_.lacking.insert(interface_.functions[call.function].name).second))
      return false;
    making_.faults.error(place, fmt::format("the reference fails on {}: {}", brief_text(text), failure_text(outcome)),
                         raised ? fix : "correct the reference, or change the input or the limits");
    return false;
  }

  bool judged_right(const Case& made, const std::string& value, const Location& place, std::string_view whose) {
    const Function& judge = *interface_.find_function(set_.rules.judge);
    const auto reason = objection(*making_.reference, judge, made.request().arguments, value);
    if (!reason) return true;
    making_.faults.error(place,
                         fmt::format("{} rejects {} for {}{}", judge.name, whose, brief_text(made.text()),
                                     reason->empty() ? "" : ": " + brief_text(*reason)),
                         "correct one of them");
    return false;
  }

  /// Checks that the spec agrees with the reference. Where both are right but may differ, students see the spec's
  /// value.
  bool prefers_stated(const ListedCall& listed, const Case& made, const std::string& stated, const std::string& given) {
    const Type& type = *listed.call.signature.result;
    const bool states_value = listed.expects == Expects::value;
    if (!set_.rules.judge.empty() && listed.expects != Expects::error) {
      judged_right(made, given, listed.place, "the reference's own answer");
      return states_value && judged_right(made, stated, listed.place, "the stated value");
    }
    if (listed.expects == Expects::reference) return false;
    if (states_value && matches(type, stated, given, set_.rules.comparison))
      return set_.rules.comparison.unordered || set_.rules.comparison.unordered_deep;
    making_.faults.error(
        listed.place,
        fmt::format("the spec says that {} is {}, but the reference gives {}", brief_text(listed.text),
                    states_value ? brief_text(show(type, stated)) : "an error", brief_text(show(type, given))),
        "correct the case or the reference");
    return false;
  }

  const CallSet& set_;
  CaseMaking& making_;
  const Interface& interface_;
};

}  // namespace

Cases expect_calls(const CallSet& set, CaseMaking& making, const std::string& seed) {
  CallMaker maker(set, making);
  maker.add_listed();
  for (std::size_t i = 0; i < set.generated.size() && !making.grammar.empty(); ++i)
    maker.add_generated(set.generated[i], fmt::format("{}\n{}", seed, i));
  return std::move(maker.cases);
}

}  // namespace tickmark
