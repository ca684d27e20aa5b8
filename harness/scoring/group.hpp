// The marks of groups of cases, before any adjustment but voids.
#pragma once

#include <set>
#include <string>
#include <vector>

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
  /// The part of `earned` that follow-through gives.
  Fraction follow_through;
  /// If it gives any: the positions of the failed cases that pass with stand-ins, and whether they then all do.
  std::vector<std::size_t> recovered;
  bool is_recovered = false;
};

/// Without follow-through. `voided` holds cases' ids.
GroupScore score_group(const GroupOutline& group, const GroupResult& result, const std::set<std::string>& voided);

/// For each group, its part of how much more the question earns with stand-ins than without. None is negative.
std::vector<Fraction> recovered_marks(const QuestionOutline& question, const QuestionResult& result,
                                      const std::set<std::string>& voided);

/// Adds `marks` to a group that has recovered at least as many.
void give_follow_through(GroupScore& score, const GroupResult& result, const Fraction& marks);

}  // namespace tickmark
