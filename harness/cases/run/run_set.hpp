#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cases/case_set.hpp"
#include "cases/run/run_case.hpp"
#include "generate/draw.hpp"

namespace tickmark {

struct ListedRun {
  Location place;
  RunInput input;
  /// If it is absent, the reference supplies it.
  std::optional<std::string> standard_output;
  StatedStatus status;
  /// If it is from a folder: the path of its files, without an extension.
  std::string stem;
};

struct GeneratedRuns {
  Location place;
  Generation generation;
  RunPlan plan;
};

/// A group of runs of a whole program.
struct RunSet : CaseSet {
  OutputRules rules;
  std::vector<ListedRun> listed;
  std::vector<GeneratedRuns> generated;

  [[nodiscard]] std::size_t stated_count() const override;
  [[nodiscard]] bool is_generated() const override { return !generated.empty(); }
  [[nodiscard]] std::string rules_text() const override { return rules.text(); }
  [[nodiscard]] std::string judge_name() const override { return ""; }
  [[nodiscard]] CaseNeeds needs(const Interface& /*interface*/, const Grammar& /*grammar*/) const override {
    return {.program = true};
  }
  [[nodiscard]] Cases make(CaseMaking& making, const std::string& seed) const override;
  void write(const Cases& cases, YamlWriter& yaml) const override;
};

}  // namespace tickmark
