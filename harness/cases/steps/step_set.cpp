#include "cases/steps/step_set.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cases/call/exceptions.hpp"
#include "cases/call/needs.hpp"
#include "cases/call/pitfalls.hpp"
#include "cases/comparison.hpp"
#include "cases/steps/generated.hpp"
#include "cases/steps/literal.hpp"

namespace tickmark {
namespace {

void add_step_needs(const std::vector<WrittenStep>& steps, const Vocabulary& vocabulary, CaseNeeds& needs) {
  for (const WrittenStep& step : steps) {
    add_needs(step.call, vocabulary, needs);
    if (step.value) add_needs(*step.value, vocabulary, needs);
  }
}

std::string steps_to_stop(const Sequence& sequence) {
  std::vector<std::string> texts;
  for (std::size_t i = 0; i <= sequence.stop->written; ++i) texts.push_back(sequence.written[i].text);
  return brief_text(join(texts, "; "));
}

class StepMaker {
 public:
  StepMaker(const StepSet& set, CaseMaking& making) : set_(set), making_(making), interface_(making.interface) {}

  void add_listed() {
    std::vector<Sequence> sequences;
    std::vector<Sequence*> all;
    sequences.reserve(set_.listed.size());
    all.reserve(set_.listed.size());
    for (const ListedSteps& listed : set_.listed)
      all.push_back(&sequences.emplace_back(interface_, listed.steps, set_.comparison));
    if (making_.reference != nullptr) settle_sequences(interface_, all, *making_.reference);
    for (std::size_t i = 0; i < sequences.size(); ++i) {
      const Location& place = set_.listed[i].place;
      const bool is_sound =
          making_.reference != nullptr
              ? agrees(sequences[i], place, "write \"== error\" if that is meant, or correct the reference")
              : is_written_out(sequences[i], place);
      if (is_sound)
        keep(std::make_shared<StepsCase>(interface_, std::move(sequences[i]), set_.comparison,
                                         CaseOrigin{.place = place}),
             place);
    }
  }

  void add_generated(const GeneratedSteps& generated, const std::string& seed) {
    std::string text;
    try {
      const auto generator = std::make_shared<StepGenerator>(interface_, making_.grammar, generated, set_.comparison);
      std::vector<GeneratedInput> inputs = generate_inputs(making_.grammar, generated.generation, seed);
      std::vector<Sequence> sequences;
      sequences.reserve(inputs.size());
      for (const GeneratedInput& input : inputs) sequences.push_back(generator->read(text = input.text));
      generator->settle_all(
          sequences, [](std::size_t position) { return position % 2 == 1; }, *making_.reference);
      std::set<std::string> seen;
      for (std::size_t i = 0; i < sequences.size(); ++i) {
        if (!agrees(sequences[i], generated.place,
                    "narrow the generator, or add \"allow_errors: true\" if such a call should fail"))
          return;
        auto made = generator->make_case(std::move(sequences[i]), std::move(inputs[i].derivation));
        if (seen.insert(made->text()).second && !keep(std::move(made), generated.place)) return;
      }
    } catch (const GenerationError& error) {
      making_.faults.error(generated.place, error.cause, error.fix);
    } catch (const SyntaxError& error) {
      const std::size_t start = text.rfind(';', error.offset) + 1;
      const std::string step(trim(text.substr(start, text.find(';', start) - start)));
      making_.faults.error(generated.place,
                           fmt::format("this yields the faulty step {}: {}", brief_text(step), error.cause), error.fix);
    }
  }

  Cases cases;

 private:
  bool keep(std::shared_ptr<const StepsCase> made, const Location& place) {
    if (!interface_.narrow_char_language.empty() && made->has_wide_char()) {
      report_wide_char(*made, place, making_);
      return false;
    }
    cases.push_back(std::move(made));
    return true;
  }

  bool is_written_out(Sequence& sequence, const Location& place) {
    sequence.plan(nullptr);
    const auto is_known = [&](const Step& step) {
      return step.stated || !says_something(*step.call.signature.result) ||
             (!step.is_inner && sequence.written[step.written].must_fail);
    };
    if (sequence.is_planned() && std::ranges::all_of(sequence.steps, is_known)) return true;
    making_.faults.error(place, "this case needs a reference to evaluate it",
                         "add \"reference\", or write its values out");
    return false;
  }

  /// Reports where the reference does otherwise than the steps say.
  bool agrees(const Sequence& sequence, const Location& place, const char* fix_for_error) {
    if (!sequence.stop) {
      const WrittenStep& last = sequence.written[sequence.steps.back().written];
      if (!last.must_fail || is_among(sequence.outcome, last.exceptions)) return true;
      making_.faults.error(
          place,
          fmt::format("the spec says that {} is {}, but the reference gives this {}", brief_text(last.text),
                      error_text(last.exceptions), brief_text(failure_text(sequence.outcome))),
          "correct the case or the reference");
      return false;
    }
    const Outcome& outcome = sequence.stop->outcome;
    if (outcome.has_value()) {
      making_.faults.error(place,
                           fmt::format("the spec states otherwise, but the reference gives {} for the last step of {}",
                                       brief_text(outcome.value), steps_to_stop(sequence)),
                           "correct the case or the reference");
      return false;
    }
    // One missing function, or one loop, is one fault.
    const bool whole_function =
        outcome.verdict == Verdict::not_implemented || outcome.verdict == Verdict::wrong_signature;
    if (outcome.verdict == Verdict::not_run || (whole_function && !making_.lacking.insert(outcome.detail).second))
      return false;
    making_.faults.error(
        place, fmt::format("the reference fails on {}: {}", steps_to_stop(sequence), failure_text(outcome)),
        outcome.verdict == Verdict::exception ? fix_for_error
                                              : "correct the reference, or change the input or the limits");
    return false;
  }

  const StepSet& set_;
  CaseMaking& making_;
  const Interface& interface_;
};

}  // namespace

std::size_t StepSet::stated_count() const {
  std::size_t count = listed.size();
  for (const GeneratedSteps& steps : generated) count += steps.generation.count.value_or(0);
  return count;
}

std::string StepSet::rules_text() const { return "steps " + comparison_text(comparison); }

CaseNeeds StepSet::needs(const Interface& interface, const Grammar& grammar) const {
  const Vocabulary vocabulary = interface.vocabulary();
  CaseNeeds needs;
  for (const ListedSteps& one : listed) add_step_needs(one.steps, vocabulary, needs);
  for (std::size_t i = 0; i < generated.size() && !grammar.empty(); ++i) {
    // Making the cases reports a faulty generator.
    try {
      add_named_values(grammar, generated[i].generation.rule, vocabulary, needs);
      const StepGenerator generator(interface, grammar, generated[i], comparison);
      for (const GeneratedInput& sample : generator.samples())
        add_step_needs(generator.read(sample.text).written, vocabulary, needs);
    } catch (const GenerationError&) {
      continue;
    } catch (const SyntaxError&) {
      continue;
    }
  }
  return needs;
}

CalledFunctions StepSet::functions(const Interface& interface, const Grammar& grammar) const {
  constexpr std::size_t kSamples = 20;
  CalledFunctions called;
  const auto add = [&](const std::vector<WrittenStep>& steps) {
    for (const WrittenStep& step : steps) {
      called.examined.insert(step.call.function);
      add_consulted(step.call.arguments, called);
      if (step.value) add_consulted(*step.value, called);
    }
  };
  for (const ListedSteps& one : listed) add(one.steps);
  for (std::size_t i = 0; i < generated.size() && !grammar.empty(); ++i) {
    const RuleId rule = generated[i].generation.rule;
    add_consulted(grammar, rule, interface.vocabulary(), called);
    // Making the cases reports a faulty generator.
    try {
      const StepGenerator generator(interface, grammar, generated[i], comparison);
      for (const GeneratedInput& sample : generate_inputs(grammar, {rule, kSamples, kSamples}, "samples"))
        add(generator.read(sample.text).written);
    } catch (const GenerationError&) {
      continue;
    } catch (const SyntaxError&) {
      continue;
    }
  }
  return called;
}

Cases StepSet::make(CaseMaking& making, const std::string& seed) const {
  StepMaker maker(*this, making);
  maker.add_listed();
  for (std::size_t i = 0; i < generated.size() && !making.grammar.empty(); ++i)
    maker.add_generated(generated[i], fmt::format("{}\n{}", seed, i));
  return std::move(maker.cases);
}

void StepSet::write(const Cases& cases, YamlWriter& yaml) const {
  write_comparison(comparison, yaml);
  yaml.key("cases").list([&] {
    for (const auto& one : cases) yaml.plain(one->literal());
  });
}

}  // namespace tickmark
