// Runs a student's cases again, with the reference standing in for some of their helpers. Only verdicts come out.
#pragma once

#include <chrono>
#include <map>
#include <tuple>
#include <vector>

#include "intake/submission.hpp"
#include "marking/method.hpp"
#include "marking/stand_in_answers.hpp"
#include "marking/uses.hpp"
#include "results/result.hpp"

namespace tickmark {

/// Whether a helper's fault could be why a case ended so.
bool may_recover(Verdict verdict);

struct SecondRun {
  /// One list for each of the question's groups, in which a case that was left out is `not_run`.
  std::vector<std::vector<Verdict>> verdicts;
  /// The helpers for which the reference gave an answer or an error.
  FunctionNames answered;
  /// Whether the reference raised an exception in the solution.
  bool raised = false;
  /// Whether a call was left to the student's own helper or had no answer, or a case reached a limit.
  bool is_in_doubt = false;
};

/// For one student, on one thread. It builds nothing until it is needed, and then once for each set of helpers.
class SecondRuns {
 public:
  /// What all students share.
  struct Setting {
    const AnswerKey& key;
    const Builder& builder;
    const Reference& reference;
    const StandInAnswers& answers;
  };

  /// All must outlive it. `build` has `with_stand_ins`, and `first` is what it did on each of the key's questions.
  /// `arguments` is told of every change, since a faulty helper may have ended the first run before one.
  SecondRuns(const Setting& setting, const Submission& submission, const Build& build,
             const std::vector<QuestionResult>& first, ArgumentWatch& arguments);

  /// Runs those cases of `subject` in this question that passed or may recover. The same is never run twice.
  const SecondRun& run(std::size_t question, const std::string& subject, const FunctionNames& helpers);

  /// Whether no case of `subject` calls any of its helpers that are among `watched`. Nothing is answered.
  bool calls_no_helper(const std::string& subject, const FunctionNames& watched);

 private:
  const Build& built_with(const FunctionNames& helpers);
  [[nodiscard]] StandIns stand_ins(const FunctionNames& helpers, StandIn answer) const;
  Outcome answer(const Request& request, SecondRun& run);

  const Setting setting_;
  const Exam& exam_ = *setting_.key.exam;
  const Submission& submission_;
  const Build& build_;
  const std::vector<QuestionResult>& first_;
  ArgumentWatch& arguments_;
  ReferenceOracle oracle_{setting_.reference};
  std::map<FunctionNames, Build> builds_;
  std::map<std::tuple<std::size_t, std::string, FunctionNames>, SecondRun> runs_;
  std::size_t calls_answered_ = 0;
  std::chrono::steady_clock::duration time_answering_{};
};

}  // namespace tickmark
