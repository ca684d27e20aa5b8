// The answer key: every case, with what is expected of it. It points into the Exam for everything else.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "key/reference.hpp"

namespace tickmark {

struct KeyGroup {
  const Group* spec = nullptr;
  Cases cases;
  /// The positions of cases for which everyone is credited, so that their time-outs never end the group.
  std::set<std::size_t> voided;
};

struct KeyQuestion {
  const Question* spec = nullptr;
  std::vector<KeyGroup> groups;
};

struct AnswerKey {
  const Exam* exam = nullptr;
  std::string seed;
  std::vector<KeyQuestion> questions;
};

/// Calls `visit(case, question, group, index)` for every case, with the three positions.
template <typename Visit>
void for_each_case(const AnswerKey& key, Visit visit) {
  for (std::size_t q = 0; q < key.questions.size(); ++q) {
    for (std::size_t g = 0; g < key.questions[q].groups.size(); ++g) {
      const Cases& cases = key.questions[q].groups[g].cases;
      for (std::size_t index = 0; index < cases.size(); ++index) visit(*cases[index], q, g, index);
    }
  }
}

/// `seed` replaces the spec's, unless it is empty. Throws LocatedError with everything that the reference contradicts
/// or rejects, together with any `faults` that reading the spec found.
AnswerKey make_key(const Exam& exam, const Reference& reference, const Cache& cache, const std::string& seed = "",
                   Diagnostics faults = {});

}  // namespace tickmark
