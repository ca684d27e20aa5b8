#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "feedback/gradebook.hpp"

namespace tickmark {

/// Tells whose marks a run has changed.
class Moves {
 public:
  /// Reads the folder's record, so make it before that is replaced.
  Moves(const ResultsFolder& folder, const Adjustments& adjustments);

  /// Notes what a student had before this run. Safe to call from several threads.
  void remember(const StudentResult& earlier);
  /// The same for what `folder` still holds for each of these students.
  void remember(const ResultsFolder& folder, const std::vector<StudentResult>& about_to_be_stored);

  /// "ID: 12 -> 14.5 (+2.5)" for each change, and a line for each student who is no longer there.
  [[nodiscard]] std::vector<std::string> describe(const Gradebook& now) const;

 private:
  struct Standing {
    Status status;
    Fraction total;
  };

  /// Those with which the earlier marks were published.
  Adjustments adjustments_;
  HandMarks hand_;
  std::optional<RunRecord> earlier_run_;
  std::mutex mutex_;
  std::map<std::string, Standing> earlier_;
};

}  // namespace tickmark
