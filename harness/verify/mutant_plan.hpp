// Chooses the mutants of a reference. Builds nothing.
#pragma once

#include <string>
#include <vector>

#include "languages/c_family/mutate.hpp"
#include "spec/exam.hpp"

namespace tickmark {

struct Mutant {
  /// A position in MutantPlan::files.
  std::size_t file = 0;
  Mutation mutation;
  int line_number = 0;
  /// The line before and after, trimmed.
  std::string line;
  std::string becomes;
  /// Whether it lies in code that only `given` functions use, which students do not write.
  bool given = false;
};

struct MutantPlan {
  /// The reference, then the files beside it, with LF line ends.
  SourceFiles files;
  /// In the reference and the files that it includes, apart from `handouts` and code that only the examiner uses.
  std::vector<Mutant> mutants;
};

MutantPlan plan_mutants(const Interface& exam, const ExaminerSolution& reference, const SourceFiles& handouts);

}  // namespace tickmark
