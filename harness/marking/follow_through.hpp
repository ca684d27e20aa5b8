// Charges one slip once. docs/follow-through.md gives the rules.
#pragma once

#include <string>

#include "marking/second_run.hpp"

namespace tickmark {

/// Safe to share between threads.
class FollowThrough {
 public:
  /// All must outlive it.
  FollowThrough(const AnswerKey& key, const Builder& builder, const Reference& reference);

  /// Records in `result` the cases that recover with stand-ins, and advice and a flag where those settle nothing. It
  /// replaces what an earlier call recorded, and changes no verdict. It builds and runs nothing unless a function fails
  /// together with one that it uses.
  void apply(const Submission& submission, const Build& build, ArgumentWatch& arguments, StudentResult& result) const;

  /// Whether `apply` would record the same again, given the same solution and cases.
  [[nodiscard]] bool still_applies(const QuestionResult& earlier) const;

 private:
  [[nodiscard]] std::string digest() const;

  const StandInAnswers answers_;
  const SecondRuns::Setting setting_;
};

}  // namespace tickmark
