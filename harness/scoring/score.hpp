// Verdicts, hand marks, penalties and adjustments to exact marks. Pure.
#pragma once

#include <string>
#include <vector>

#include "results/adjustments.hpp"
#include "results/result.hpp"
#include "results/run.hpp"
#include "scoring/group.hpp"
#include "scoring/hand.hpp"

namespace tickmark {

struct QuestionScore {
  /// From the verdicts alone, with voided cases credited and the spec's share of follow-through.
  Fraction automatic;
  /// After adjustments, held between 0 and the question's marks.
  Fraction final;
  std::vector<GroupScore> groups;
  /// The sum of its groups'.
  Fraction unjudged;
  /// Before adjustments: `automatic`, or the sum of its criteria.
  Fraction unadjusted;
  /// If it is marked by hand, one for each criterion once they are all in and agreed.
  std::vector<CriterionScore> criteria;
  /// Until then it has no mark, and `final` is 0.
  bool awaiting = false;
  /// How much more it earns with stand-ins, and the share of that which `final` holds.
  Fraction recovered;
  Fraction follow_through_share;

  [[nodiscard]] Fraction follow_through() const { return recovered * follow_through_share; }
};

struct Score {
  /// One for each of the outline's questions; none unless the student's status is `marked`. If only some of several
  /// files could be marked, these are all that the score has, and those of the other files are `awaiting`.
  std::vector<QuestionScore> questions;
  /// What each penalty really took: in this order, and never more than was left.
  Fraction compilation_penalty;
  Fraction late_penalty;
  Fraction other_penalty;
  /// What the first two would take with no adjustment for this student.
  Fraction automatic_compilation_penalty;
  Fraction automatic_late_penalty;
  /// The total as it would be with no adjustment and no marks given by hand.
  Fraction automatic;
  /// The total as it would be with no adjustment.
  Fraction unadjusted;
  /// The questions' final marks, up to the cap, less the penalties.
  Fraction total;
  /// What the cap took from `total` and from `automatic`.
  Fraction over_cap;
  Fraction automatic_over_cap;
  /// Whether a question is. `total` and the penalties then count only the others, and must not be shown.
  bool awaiting = false;
  std::vector<LineComment> comments;
  /// The result's flags and scoring's own, sorted, each once.
  std::vector<std::string> flags;
  /// One sentence for each adjustment and late penalty that applies. None gives a hidden case's call.
  std::vector<std::string> explanations;
  /// The sums of its questions'.
  Fraction unjudged;
  Fraction follow_through;

  [[nodiscard]] bool has_mark_for(std::size_t question) const {
    return question < questions.size() && !questions[question].awaiting;
  }
};

/// Throws InputError if the result does not have the outline's shape.
Score score_student(const ExamOutline& exam, const StudentResult& result, const Adjustments& adjustments,
                    const HandMarks& hand = {});

/// As reports give it.
inline Status status_of(const StudentResult& result, const Score& score) {
  return score.awaiting ? Status::awaiting : result.status;
}

/// Without the questions that are marked by hand.
ExamOutline automatic_part(ExamOutline exam);
/// What such an outline leaves out, or "".
std::string by_hand_sentence(const ExamOutline& exam);

/// Whether any case failed, even one that is worth no marks.
bool any_case_failed(const Score& score);

/// The marks that can be earned here: the exam's, less those of withheld groups, up to the cap.
Fraction available_marks(const ExamOutline& exam);
Fraction available_marks(const QuestionOutline& question);

}  // namespace tickmark
