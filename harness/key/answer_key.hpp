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

/// `seed` replaces the spec's, unless it is empty. Throws LocatedError with everything that the reference contradicts
/// or rejects, together with any `faults` that reading the spec found.
AnswerKey make_key(const Exam& exam, const Reference& reference, const Cache& cache, const std::string& seed = "",
                   Diagnostics faults = {});

}  // namespace tickmark
