// What a results folder remembers of the adjustments, so that a change to their file never goes unnoticed.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "results/adjustments.hpp"
#include "results/folder.hpp"

namespace tickmark {

/// Whether the two have the same effect, whoever made them and why.
bool same_decision(const Adjustment& a, const Adjustment& b);

/// Notes in `folder` the adjustments that decide verdicts and not just marks: chosen files and voided cases.
void record_decisions(const ResultsFolder& folder, const Adjustments& adjustments);
/// Whether those of `adjustments` are the ones that were noted.
bool obeys_decisions(const ResultsFolder& folder, const Adjustments& adjustments);

class AdjustmentHistory {
 public:
  /// That of results which have no folder.
  AdjustmentHistory() = default;
  explicit AdjustmentHistory(const ResultsFolder& folder);

  /// Whether marking knew of this chosen file or voided case when it last ran.
  [[nodiscard]] bool marking_knew(const Adjustment& adjustment) const;
  /// The choices of file that marking obeyed when it last ran, as far as the copies show them.
  [[nodiscard]] const Adjustments& files_marked() const { return files_marked_; }
  /// Those with which the folder's marks were last published, if there were any.
  [[nodiscard]] const std::optional<Adjustments>& applied() const { return applied_; }
  /// A warning for each decision that was once applied, that `current` lacks, and that nobody has confirmed as gone.
  [[nodiscard]] std::vector<std::string> losses(const Adjustments& current) const;

 private:
  std::optional<std::set<std::string>> known_to_marking_;
  std::optional<Adjustments> applied_;
  Adjustments files_marked_;
  std::vector<Adjustments> unconfirmed_;
  /// The folder has adjusted marks, but was written by a release that kept no copy of the adjustments.
  bool adjusted_without_copy_ = false;
};

/// Keeps a copy of the adjustments with which marks are being published. An earlier copy that holds more is kept too.
void note_applied(const ResultsFolder& folder);
/// Records that whatever has gone from the adjustments was meant to go.
void confirm_losses(const ResultsFolder& folder);

}  // namespace tickmark
