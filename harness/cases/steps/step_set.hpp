#pragma once

#include <string>
#include <vector>

#include "cases/case_set.hpp"
#include "cases/steps/notation.hpp"
#include "generate/draw.hpp"
#include "value/compare.hpp"

namespace tickmark {

struct ListedSteps {
  Location place;
  std::vector<WrittenStep> steps;
};

struct GeneratedSteps {
  Location place;
  /// Its rule yields whole cases.
  Generation generation;
  /// How many steps each case starts with. At most `generation.size` are drawn after those.
  std::size_t fixed = 1;
  /// Whether some cases end with a step that must fail.
  bool allows_errors = false;
};

/// A group of cases that have steps.
struct StepSet : CaseSet {
  Comparison comparison;
  std::vector<ListedSteps> listed;
  std::vector<GeneratedSteps> generated;

  [[nodiscard]] std::size_t stated_count() const override;
  [[nodiscard]] bool is_generated() const override { return !generated.empty(); }
  [[nodiscard]] std::string rules_text() const override;
  [[nodiscard]] std::string judge_name() const override { return ""; }
  [[nodiscard]] CaseNeeds needs(const Interface& interface, const Grammar& grammar) const override;
  [[nodiscard]] CalledFunctions functions(const Interface& interface, const Grammar& grammar) const override;
  [[nodiscard]] Cases make(CaseMaking& making, const std::string& seed) const override;
  void write(const Cases& cases, YamlWriter& yaml) const override;
};

}  // namespace tickmark
