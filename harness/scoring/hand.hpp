// From what the markers entered to the marks that stand. Pure.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/hand_marks.hpp"
#include "results/run.hpp"

namespace tickmark {

/// One marker's view of one criterion.
struct Opinion {
  const HandEntry* entry = nullptr;
  /// The entry's marks less the deductions of that marker's comments, each taken once, and never below 0.
  Fraction marks;
};

struct CriterionStanding {
  /// In the order given. A mark above the criterion's maximum is not among them.
  std::vector<Opinion> opinions;
  const HandEntry* settlement = nullptr;
  /// Whether markers differ, and nobody has settled it.
  bool disputed = false;
  /// Only once it is all in and agreed.
  std::optional<Fraction> marks;

  /// Null if they have given none.
  [[nodiscard]] const Opinion* by(const std::string& who) const;
};

/// It points into `hand`.
CriterionStanding criterion_standing(const HandMarks& hand, const std::string& student, const std::string& question,
                                     const Criterion& criterion);

/// Whether the entry was made about other work than that whose digest is `work`.
inline bool is_stale(const HandEntry& entry, const std::string& work) {
  return !entry.work.empty() && entry.work != work;
}

struct CriterionScore {
  Fraction marks;
  std::vector<std::string> comments;
};

struct LineComment {
  /// 0 if it is about the whole solution, or an earlier version of it.
  int line = 0;
  std::string text;
  /// What it took, and from which criterion. Nothing where markers' deductions do not explain the mark.
  Fraction deduction;
  std::string criterion;
};

struct HandScore {
  /// One for each question, with one for each of its criteria. Absent for a question that is unfinished.
  std::vector<std::optional<std::vector<CriterionScore>>> questions;
  /// In the order of their lines, without those that belong to an unfinished question.
  std::vector<LineComment> comments;
  bool disputed = false;
  bool stale = false;
};

HandScore score_hand_marks(const ExamOutline& exam, const StudentResult& result, const HandMarks& hand);

/// A sentence for each entry that does not fit the exam or the class, and so has no effect.
std::vector<std::string> hand_mark_warnings(const HandMarks& hand, const RunRecord& run);

}  // namespace tickmark
