#pragma once

#include "intake/submission.hpp"
#include "marking/counterexample.hpp"
#include "marking/diagnosis.hpp"
#include "marking/follow_through.hpp"

namespace tickmark {

/// Marks submissions against one key. Safe to share between threads.
class Marker {
 public:
  /// Without `explain`, nothing is shrunk or diagnosed; the verdicts are the same. All must outlive it.
  Marker(const AnswerKey& key, const Builder& builder, const Reference& reference, const Cache& cache,
         bool explain = true);

  /// Whatever of `earlier` still holds is kept, and not built or run again. A fault of ours or of the machine gives
  /// the status `not_marked`. Throws only Interrupted.
  [[nodiscard]] StudentResult mark(const Student& student, const Submission& submission,
                                   const StudentResult* earlier = nullptr) const;

  /// Whether `earlier` gives the marks for this very work and these very questions, whichever toolchain made it.
  [[nodiscard]] bool still_applies(const StudentResult& earlier, const StudentResult& unmarked) const;

  [[nodiscard]] const Diagnoser& diagnoser() const { return diagnoser_; }

 private:
  void mark_found(const Submission& submission, const StudentResult* earlier, StudentResult& result) const;
  void build_and_run(const Submission& submission, const StudentResult* earlier, StudentResult& result) const;
  [[nodiscard]] const QuestionResult* reusable(const StudentResult* earlier, std::size_t question) const;

  const AnswerKey& key_;
  const Exam& exam_ = *key_.exam;
  const Builder& builder_;
  const Reference& reference_;
  bool explain_;
  /// What decides each question's verdicts; and that with what decides its explanations.
  std::vector<std::string> case_digests_;
  std::vector<std::string> question_digests_;
  Counterexamples counterexamples_;
  Diagnoser diagnoser_;
  FollowThrough follow_through_;
};

/// A solution that did not come through intake: a mistake, a mutant, a starter.
Submission as_submission(std::string language, SourceFile solution, SourceFiles companions = {});

}  // namespace tickmark
