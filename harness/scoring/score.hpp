// Verdicts, penalties and adjustments to exact marks. Pure.
#pragma once

#include <string>
#include <vector>

#include "results/adjustments.hpp"
#include "results/result.hpp"
#include "results/run.hpp"

namespace tickmark {

struct GroupScore {
  Fraction earned;
  /// Voided cases count as passed.
  std::size_t passed = 0;
  std::size_t cases = 0;
  /// The positions of voided cases.
  std::vector<std::size_t> voided;
  /// Whether any case failed. A voided or unjudged case has not.
  bool failed = false;
  /// Only in a kit: marks that hang on unjudged cases, and are neither earned nor lost.
  Fraction unjudged;
};

struct QuestionScore {
  /// From the verdicts alone, with voided cases credited.
  Fraction automatic;
  /// After adjustments, held between 0 and the question's marks.
  Fraction final;
  std::vector<GroupScore> groups;
  /// The sum of its groups'.
  Fraction unjudged;
};

struct Score {
  /// One for each of the outline's questions; none unless the student's status is `marked`.
  std::vector<QuestionScore> questions;
  /// What each penalty really took: in this order, and never more than was left.
  Fraction compilation_penalty;
  Fraction late_penalty;
  Fraction other_penalty;
  /// What the first two would take with no adjustment for this student.
  Fraction automatic_compilation_penalty;
  Fraction automatic_late_penalty;
  /// The total as it would be with no adjustment for this student.
  Fraction automatic;
  /// The questions' final marks less the penalties.
  Fraction total;
  /// The result's flags and scoring's own, sorted, each once.
  std::vector<std::string> flags;
  /// One sentence for each adjustment and late penalty that applies. None gives a hidden case's call.
  std::vector<std::string> explanations;
  /// The sum of its questions'.
  Fraction unjudged;
};

/// Throws InputError if the result does not have the outline's shape.
Score score_student(const ExamOutline& exam, const StudentResult& result, const Adjustments& adjustments);

/// Whether any case failed, even one that is worth no marks.
bool any_case_failed(const Score& score);

/// The marks that can be earned here: the exam's, less those of withheld groups.
Fraction available_marks(const ExamOutline& exam);
Fraction available_marks(const QuestionOutline& question);

}  // namespace tickmark
