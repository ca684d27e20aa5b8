#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cases/call/call_case.hpp"
#include "cases/case_set.hpp"
#include "generate/draw.hpp"

namespace tickmark {

struct ListedCall {
  enum class Expects { reference, value, error };

  Location place;
  /// The call as the examiner wrote it.
  std::string text;
  Call call;
  Expects expects = Expects::reference;
  Expression value;
  /// Those that "== error" names.
  std::vector<std::string> exceptions;
};

struct GeneratedCalls {
  Location place;
  /// Its rule yields whole calls.
  Generation generation;
  /// The position of the function that they call.
  std::size_t function = 0;
  /// Whether an input that the reference rejects is a case that must fail, rather than a fault in the spec.
  bool allows_errors = false;
};

/// A group of calls.
struct CallSet : CaseSet {
  CallRules rules;
  std::vector<ListedCall> listed;
  std::vector<GeneratedCalls> generated;

  /// The positions of the functions that its cases call.
  [[nodiscard]] std::set<std::size_t> examined() const;

  [[nodiscard]] std::size_t stated_count() const override;
  [[nodiscard]] bool is_generated() const override { return !generated.empty(); }
  [[nodiscard]] std::string rules_text() const override;
  [[nodiscard]] std::string judge_name() const override { return rules.judge; }
  [[nodiscard]] CaseNeeds needs(const Interface& interface, const Grammar& grammar) const override;
  [[nodiscard]] CalledFunctions functions(const Interface& interface, const Grammar& grammar) const override;
  [[nodiscard]] Cases make(CaseMaking& making, const std::string& seed) const override;
  void write(const Cases& cases, YamlWriter& yaml) const override;
};

}  // namespace tickmark
