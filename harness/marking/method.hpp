// Applies the exam's rules on method to a student's verdicts.
#pragma once

#include <map>
#include <string>

#include "key/answer_key.hpp"

namespace tickmark {

/// Which functions were seen to change an argument.
class ArgumentWatch {
 public:
  void note(const Case& one, const Outcome& outcome);
  /// The position of the argument, from 1, or 0.
  [[nodiscard]] int changed_by(const Function& function) const;

 private:
  std::map<std::string, int> changed_;
};

/// Takes away each case that a function which broke a rule has passed or recovered, and adds the notes and the flag.
/// It comes after follow-through, and `watch` must have seen every case.
void apply_method_rules(const AnswerKey& key, const Build& build, const ArgumentWatch& watch, StudentResult& result);

/// These know the notes that it adds.
bool tells_of_breach(std::string_view note);
bool tells_of_unchecked_rule(std::string_view note);

}  // namespace tickmark
