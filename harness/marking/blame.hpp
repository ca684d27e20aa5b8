// Which of a student's failing functions are faulty in their own right, and so are replaced.
#pragma once

#include <map>
#include <string>

#include "marking/second_run.hpp"

namespace tickmark {

/// By function: the verdicts of its failed cases. A case that was not run has not failed.
using FailedFunctions = std::map<std::string, std::set<Verdict>>;

FailedFunctions failed_functions(const KeyQuestion& question, const QuestionResult& result);

/// For one student, on one thread. It works upwards from the deepest helper, and runs only what it is asked about.
class HelperBlame {
 public:
  /// All must outlive it. `first` has a result for each of the key's questions.
  HelperBlame(const AnswerKey& key, const std::vector<QuestionResult>& first, SecondRuns& runs);

  /// Whether it has failed, and every failure is that of a stub or a missing definition of its own.
  bool is_stub(const std::string& function);

  /// The helpers of `function` that are to blame, whether or not the reference can stand in for them.
  FunctionNames faulty_helpers(const std::string& function);

  /// Those of `helpers` for which it can.
  [[nodiscard]] FunctionNames replaceable(FunctionNames helpers) const;

 private:
  bool fails_with(const std::string& function, const FunctionNames& helpers);
  FunctionNames faulty_below(const std::string& function);
  FunctionNames failing_in_cycle(const std::string& function);
  bool fails_alone_in_cycle(const std::string& function);

  const AnswerKey& key_;
  const Interface& exam_ = key_.exam->interface;
  const std::vector<QuestionResult>& first_;
  SecondRuns& runs_;
  /// By question, and then over them all.
  std::vector<FailedFunctions> failed_in_;
  FailedFunctions failed_;
  /// The functions that failed a case of one call. In a case of several steps, another may have been to blame.
  FunctionNames failing_;
  /// The helpers that could be replaced, and that reached a stub, as did a function that uses them.
  FunctionNames unwritten_;
  std::map<std::string, bool> stubs_;
  std::map<std::string, FunctionNames> faulty_helpers_;
};

}  // namespace tickmark
