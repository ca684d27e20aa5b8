// The exam as a kit holds it: visible cases only, on practice inputs.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "kit/hidden_inputs.hpp"
#include "solution/by_file.hpp"

namespace tickmark {

/// Its groups are as a kit's spec will be read, so that a mistake's answers hash to the same in both.
class Practice {
 public:
  /// `drawn` is a key made with the seed that `seed_for` gives.
  Practice(const AnswerKey& drawn, const HiddenInputs& hidden, const Builders& builders, unsigned jobs);
  Practice(const Practice&) = delete;
  Practice& operator=(const Practice&) = delete;

  /// Nothing in a kit leads from it back to the real seed.
  static std::string seed_for(const Exam& exam);

  /// Its questions are the exam's, but its groups are its own. It has no seed.
  AnswerKey key;
  /// Those that the kit's cases can name, with fingerprints and no solution.
  std::vector<Mistake> mistakes;
  /// For the examiner.
  std::vector<std::string> warnings;
  /// Whether a warning already says that a visible case gives a hidden input away.
  bool repeats_hidden = false;

 private:
  Cases practice_cases(const KeyGroup& group, const HiddenInputs& hidden);
  void add_question(const KeyQuestion& drawn, const HiddenInputs& hidden);
  void add_mistakes(const std::vector<Mistake>& known, const Builder& builder, unsigned jobs);

  std::deque<Group> groups_;
};

}  // namespace tickmark
