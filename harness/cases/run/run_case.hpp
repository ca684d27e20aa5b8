#pragma once

#include <memory>
#include <optional>
#include <string>

#include "cases/case.hpp"
#include "cases/run/output.hpp"
#include "solution/program.hpp"

namespace tickmark {

/// What a spec says of a run's exit status.
struct StatedStatus {
  bool counts = false;
  /// If it counts and this is absent, the reference supplies it.
  std::optional<std::int64_t> value;
};

/// How one generator's text becomes a run: its arguments, then its files, and then its standard input, with
/// kPartSeparator between them.
struct RunPlan {
  /// No UTF-8 holds it.
  static constexpr char kPartSeparator = '\xFF';

  std::size_t arg_count = 0;
  /// Whether the one part for arguments is split at white space.
  bool splits_args = false;
  std::vector<std::string> file_names;
  StatedStatus status;

  [[nodiscard]] RunInput input_from(std::string_view text) const;
};

std::vector<std::string> split_into_args(std::string_view text);

/// What the runs from one list or generator share.
struct RunSetting {
  const Function& program;
  const Grammar& grammar;
  OutputRules rules;
  RunPlan plan;
};

struct ExpectedRun {
  std::string standard_output;
  /// Absent if it does not count.
  std::optional<std::int64_t> status;
};

class RunCase : public Case {
 public:
  RunCase(std::shared_ptr<const RunSetting> setting, const RunInput& input, ExpectedRun expected, CaseOrigin origin,
          std::optional<Derivation> derivation = std::nullopt);

  [[nodiscard]] std::string id() const override { return short_form(text_); }
  [[nodiscard]] const std::string& text() const override { return text_; }
  [[nodiscard]] const std::string& subject() const override { return setting_->program.name; }
  [[nodiscard]] const CaseOrigin& origin() const override { return origin_; }
  void add_to(Digest& digest) const override;
  [[nodiscard]] Request request() const override { return {&setting_->program, arguments_}; }
  [[nodiscard]] bool must_fail() const override { return false; }
  [[nodiscard]] Outcome right_outcome() const override;

  [[nodiscard]] Verdict judge(const Outcome& outcome, Oracle* reference) const override;
  [[nodiscard]] std::string canonical(std::string_view value) const override;

  [[nodiscard]] CaseDetail explain(const Outcome& outcome, Verdict verdict, Oracle* reference) const override;
  void shrink(Oracle& reference, const Attempt& attempt) const override;

  /// A map in YAML's one-line form.
  [[nodiscard]] std::string literal() const override;
  [[nodiscard]] std::vector<std::string> input_texts() const override;
  [[nodiscard]] bool input_repeats(Oracle& /*reference*/) const override { return true; }
  [[nodiscard]] Pitfalls pitfalls() const override;

  /// The same as `literal`, as an item of a list.
  void write(YamlWriter& yaml) const;

 private:
  [[nodiscard]] std::shared_ptr<const Case> sibling(const std::string& text, Oracle& reference) const;

  std::shared_ptr<const RunSetting> setting_;
  std::string arguments_;
  ExpectedRun expected_;
  CaseOrigin origin_;
  std::optional<Derivation> derivation_;
  std::string text_;
};

/// As it is shown to people: median -v < "1 5 3\n".
std::string run_text(const Function& program, const RunInput& input);

/// Why the reference's outcome cannot be what a run expects, as the end of a sentence; or "".
std::string fault_of_reference(const Outcome& outcome, const StatedStatus& status);
/// For an outcome with no such fault.
ExpectedRun expected_from(const Outcome& outcome, const StatedStatus& status);

}  // namespace tickmark
