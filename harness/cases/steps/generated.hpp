// Generated sequences. A drawn step on which the reference raises an error is left out, so that the rest still runs.
#pragma once

#include <memory>

#include "cases/steps/step_set.hpp"
#include "cases/steps/steps_case.hpp"

namespace tickmark {

class StepGenerator : public std::enable_shared_from_this<StepGenerator> {
 public:
  /// The first two must outlive it and its cases. Throws GenerationError.
  StepGenerator(const Interface& interface, const Grammar& grammar, GeneratedSteps generated, const Comparison& how);

  /// A text that the generator yields, at the types that all of them share. Throws SyntaxError.
  [[nodiscard]] Sequence read(const std::string& text) const;
  /// Some that do not depend on the seed.
  [[nodiscard]] const std::vector<GeneratedInput>& samples() const { return samples_; }

  /// Settles them. Where errors are allowed, one that `prefers_error` ends at the last step that the reference rejects.
  /// A sequence that has stopped afterwards is no case.
  void settle_all(std::vector<Sequence>& sequences, const std::function<bool(std::size_t)>& prefers_error,
                  Oracle& reference) const;
  [[nodiscard]] std::shared_ptr<const StepsCase> make_case(Sequence settled, Derivation derivation) const;

 private:
  [[nodiscard]] std::shared_ptr<const Case> sibling(const std::string& text, bool prefers_error,
                                                    Oracle& reference) const;

  const Interface& interface_;
  const Grammar& grammar_;
  GeneratedSteps generated_;
  Comparison how_;
  std::vector<GeneratedInput> samples_;
  std::string hints_;
};

}  // namespace tickmark
