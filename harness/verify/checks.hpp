// Each kind of check has a source file of its own. docs/verify.md says what they look for.
#pragma once

#include "base/parallel.hpp"
#include "verify/testbed.hpp"

namespace tickmark {

Section check_reference(const Testbed& testbed);
Section check_coverage(const Testbed& testbed);
Section check_mistakes(const Testbed& testbed);
Section check_mutants(const Testbed& testbed, const Progress& progress);

/// A line in the table of what can be earned without solving anything.
struct Baseline {
  std::string name;
  Score score;
};
/// Adds a baseline for each starter that compiles.
Section check_starters(const Testbed& testbed, std::vector<Baseline>& baselines);
/// Shows `baselines`, with constant answers and a look-up table.
Section check_guesses(const Testbed& testbed, std::vector<Baseline> baselines);

/// A sample that earns full marks.
struct RightSample {
  const Sample* stated;
  Submission submission;
  StudentResult result;
};
/// Fills `right`.
Section check_samples(const Testbed& testbed, std::vector<RightSample>& right);
Section check_seeds(const Testbed& testbed, const std::vector<RightSample>& right, std::size_t count);

}  // namespace tickmark
