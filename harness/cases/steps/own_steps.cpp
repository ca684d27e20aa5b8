#include "cases/steps/own_steps.hpp"

#include "base/text.hpp"
#include "cases/call/evaluate.hpp"
#include "cases/comparison.hpp"
#include "cases/steps/step_set.hpp"
#include "cases/steps/steps_case.hpp"
#include "exam/notation_faults.hpp"

namespace tickmark {
namespace {

/// That of the first group with a listed case that ends in the same function.
Comparison comparison_for_steps(std::size_t function, const Interface& interface,
                                std::span<const CaseSet* const> visible) {
  for (const CaseSet* set : visible) {
    const auto* steps = dynamic_cast<const StepSet*>(set);
    for (std::size_t i = 0; steps != nullptr && i < steps->listed.size(); ++i) {
      if (steps->listed[i].steps.back().call.function == function) return steps->comparison;
    }
  }
  return usual_comparison(interface);
}

CaseDetail explain_own_steps(Sequence sequence, const Interface& interface, const Comparison& how) {
  const std::optional<Sequence::Stop> stop = sequence.stop;
  const WrittenStep last = sequence.written[stop ? stop->written : sequence.written.size() - 1];
  const bool was_run = !sequence.steps.empty() && (!stop || stop->outcome.has_value() || !sequence.outcome.has_value());
  if (!was_run)
    return {.verdict = stop->outcome.verdict, .call = brief_text(last.text), .detail = stop->outcome.detail};
  // It may have gone on past the step that differs.
  Outcome outcome = sequence.outcome;
  const StepsCase own(interface, std::move(sequence), how, {});
  const bool differs = stop && stop->outcome.has_value();
  if (differs) outcome.verdict = Verdict::passed;
  CaseDetail detail = own.explain(outcome, differs ? Verdict::wrong_answer : own.judge(outcome, nullptr), nullptr);
  if (!last.value && !last.must_fail) detail.expected.clear();
  if (differs && detail.expected == detail.returned) {
    detail.expected.clear();
    detail.detail = "the result does not have the form that the step gives";
  }
  return detail;
}

}  // namespace

std::vector<WrittenStep> read_typed_steps(std::string_view text, const Interface& interface,
                                          const Vocabulary& vocabulary) {
  std::vector<WrittenStep> steps = read_steps(text, vocabulary);
  for (const WrittenStep& step : steps) {
    require_examined_types(interface, step.call);
    for (const Call& inner : step.value ? step.value->inner_calls : std::vector<Call>())
      require_examined_types(interface, inner);
  }
  return steps;
}

Sequence run_typed_steps(const std::vector<WrittenStep>& steps, const Interface& interface, const Comparison& how,
                         const Ask& ask) {
  StudentAsOracle solution(ask);
  Sequence sequence(interface, steps, how);
  settle_sequences(interface, {&sequence}, solution);
  return sequence;
}

OwnCase read_own_steps(const Field& item, const Interface& interface, std::span<const CaseSet* const> visible) {
  const auto text = item.named("a case").text();
  if (!text) return nullptr;
  try {
    std::vector<WrittenStep> steps = read_typed_steps(*text, interface, public_vocabulary(interface));
    const Comparison how = comparison_for_steps(steps.back().call.function, interface, visible);
    return [steps = std::move(steps), &interface, how](const Ask& ask) {
      return explain_own_steps(run_typed_steps(steps, interface, how, ask), interface, how);
    };
  } catch (const SyntaxError& error) {
    report(item, error);
    return nullptr;
  }
}

}  // namespace tickmark
