// Runs a solution again under the sanitizers.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "cases/case.hpp"
#include "intake/submission.hpp"
#include "solution/builder.hpp"
#include "spec/exam.hpp"

namespace tickmark {

/// For one student, on one thread. It builds nothing until it is needed, and does nothing in a language that has none.
class MemoryCheck {
 public:
  /// All must outlive it. If the plain build `dropped_initialisers`, so does this one. With `stand_ins`, it is
  /// built and run with those.
  MemoryCheck(const Exam& exam, const Builder& builder, const Submission& submission, bool dropped_initialisers = false,
              const StandIns* stand_ins = nullptr);

  /// For a case that has passed: whether the spec counts memory errors, and it makes one. Reaching a limit under the
  /// sanitizers is no error. Throws HarnessError if they are needed and cannot run.
  bool fails(const Case& passed);

  /// Adds the place and kind of the error to a crash or a memory error, if the sanitizers can tell them.
  /// Gives false if they are unavailable or too slow, so that another case is not worth trying.
  bool explain(const Case& failed, CaseDetail& failure);

  /// See Session::forget.
  void forget();

 private:
  Outcome run(const Case& one);

  const Exam& exam_;
  const Builder& builder_;
  const Submission& submission_;
  const bool has_sanitizers_;
  const bool dropped_initialisers_;
  const StandIns* stand_ins_;
  Build build_;
  std::unique_ptr<Session> session_;
  bool unavailable_ = false;
  std::map<std::vector<std::string>, int> lines_;
};

}  // namespace tickmark
