#include "cases/steps/generated.hpp"

#include <algorithm>

namespace tickmark {
namespace {

void number_in_turn(const Grammar& grammar, Derivation& node, std::uint64_t& count) {
  const Rule& rule = grammar[node.rule];
  if (rule.form == Rule::Form::number) {
    const auto origin = static_cast<std::uint64_t>(origin_of(rule));
    const std::uint64_t room = static_cast<std::uint64_t>(rule.high) - origin;
    if (room > 0) node.choice = static_cast<std::int64_t>(origin + 1 + count++ % room);
  }
  for (Derivation& part : node.parts) number_in_turn(grammar, part, count);
}

// Where two steps carry the same number, a stale or misplaced one looks right, and steps that could go must stay. So
// each round begins by making the numbers differ, if the case then still fails.
void shrink_steps(const Grammar& grammar, Derivation failing, const std::function<Trial(const std::string&)>& attempt) {
  constexpr std::size_t kFewSteps = 4;
  const bool has_steps = failing.parts.size() == 2 && grammar[failing.parts[1].rule].is_long;
  for (int round = 0; round < 2; ++round) {
    if (has_steps) {
      Derivation varied = failing;
      std::uint64_t count = 0;
      number_in_turn(grammar, varied.parts[1], count);
      if (attempt(yield(grammar, varied)) == Trial::fails) failing = std::move(varied);
    }
    failing = shrink(grammar, std::move(failing), attempt);
    if (!has_steps || failing.parts[1].parts.size() <= kFewSteps) return;
  }
}

}  // namespace

StepGenerator::StepGenerator(const Interface& interface, const Grammar& grammar, GeneratedSteps generated,
                             const Comparison& how)
    : interface_(interface), grammar_(grammar), generated_(std::move(generated)), how_(how) {
  if (std::ranges::none_of(interface.functions, is_polymorphic, &Function::signature)) return;
  constexpr std::size_t kSamples = 20;
  samples_ = generate_inputs(grammar, {generated_.generation.rule, kSamples, kSamples}, "samples");
  // A short sequence may never say what a Stack holds, so the drawn steps of a long one say it for all.
  const Derivation& longest = samples_.back().derivation;
  if (longest.parts.size() == 2 && grammar[longest.parts[1].rule].is_long)
    hints_ = typed_yield(grammar, longest.parts[1]);
}

Sequence StepGenerator::read(const std::string& text) const {
  return {interface_, read_steps(text, interface_.vocabulary(), hints_), how_,
          generated_.fixed + generated_.generation.size};
}

void StepGenerator::settle_all(std::vector<Sequence>& sequences, const std::function<bool(std::size_t)>& prefers_error,
                               Oracle& reference) const {
  std::vector<std::optional<Sequence>> ending_in_error(sequences.size());
  std::vector<Sequence*> open;
  open.reserve(sequences.size());
  for (Sequence& sequence : sequences) open.push_back(&sequence);
  while (!open.empty()) {
    settle_sequences(interface_, open, reference);
    std::erase_if(open, [&](Sequence* sequence) {
      const std::optional<Sequence::Stop>& stop = sequence->stop;
      if (!stop || (!stop->outcome.has_value() && stop->outcome.verdict != Verdict::exception)) return true;
      const auto position = static_cast<std::size_t>(sequence - sequences.data());
      const bool is_fixed = stop->written < generated_.fixed;
      if (generated_.allows_errors && stop->is_own_failure && (is_fixed || prefers_error(position)))
        ending_in_error[position].emplace(*sequence).end_at_stopped_step();
      if (!is_fixed) sequence->drop_stopped_step();
      return is_fixed;
    });
  }
  for (std::size_t i = 0; i < sequences.size(); ++i) {
    if (ending_in_error[i]) open.push_back(&(sequences[i] = std::move(*ending_in_error[i])));
  }
  settle_sequences(interface_, open, reference);
}

std::shared_ptr<const StepsCase> StepGenerator::make_case(Sequence settled, Derivation derivation) const {
  const CaseOrigin origin{generated_.generation.count ? CaseOrigin::Way::drawn : CaseOrigin::Way::enumerated};
  const bool ends_in_error = settled.written[settled.steps.back().written].must_fail;
  auto shrinker = [self = shared_from_this(), derivation = std::move(derivation), ends_in_error](
                      Oracle& reference, const Case::Attempt& attempt) {
    shrink_steps(self->grammar_, derivation,
                 [&](const std::string& text) { return attempt(self->sibling(text, ends_in_error, reference)); });
  };
  return std::make_shared<StepsCase>(interface_, std::move(settled), how_, origin, std::move(shrinker));
}

std::shared_ptr<const Case> StepGenerator::sibling(const std::string& text, bool prefers_error,
                                                   Oracle& reference) const {
  try {
    std::vector<Sequence> one{read(text)};
    settle_all(
        one, [&](std::size_t /*position*/) { return prefers_error; }, reference);
    if (one[0].stop) return nullptr;
    return std::make_shared<StepsCase>(interface_, std::move(one[0]), how_, CaseOrigin{CaseOrigin::Way::drawn});
  } catch (const SyntaxError&) {
    // A step may use an object that an earlier one, now gone, had made.
    return nullptr;
  }
}

}  // namespace tickmark
