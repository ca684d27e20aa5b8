// Ranks the files that could be the solution, by their paths alone.
#pragma once

#include <vector>

#include "intake/contents.hpp"
#include "intake/names.hpp"

namespace tickmark {

struct Candidate {
  WorkFile* file = nullptr;
  NameMatch match;
  /// How many components of its path say that it is a backup, a test or the starter.
  int asides = 0;
  /// Whether any of them says that it is a backup.
  bool backup = false;
};

struct Ranking {
  /// Equally good; the shallowest first.
  std::vector<Candidate> best;
  /// The others whose names are like a wanted one.
  std::vector<Candidate> passed_over;
};

/// The result points into both arguments.
Ranking rank_candidates(WorkContents& contents, const std::vector<WantedFile>& wanted);

}  // namespace tickmark
