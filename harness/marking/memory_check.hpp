// Runs a C or C++ solution again under AddressSanitizer and UBSan.
#pragma once

#include <map>
#include <optional>

#include "intake/submission.hpp"
#include "key/answer_key.hpp"
#include "marking/sanitizer_report.hpp"
#include "results/result.hpp"

namespace tickmark {

/// For one student, on one thread. It builds nothing until it is needed, and does nothing in another language.
class MemoryCheck {
 public:
  /// Both must outlive it.
  MemoryCheck(const ExamContext& context, const Submission& submission);

  /// For a case that has passed: whether the spec counts memory errors, and it makes one. Reaching a limit under the
  /// sanitizers is no error. Throws HarnessError if they are needed and cannot run.
  bool fails(const KeyCase& key_case);

  /// Adds the place and kind of the error to a crash or a memory error, if the sanitizers can tell them.
  /// Gives false if they are unavailable or too slow, so that another case is not worth trying.
  bool explain(const KeyCase& key_case, CaseDetail& failure);

  /// See Session::forget.
  void forget();

 private:
  Outcome run(const KeyCase& key_case);
  int line_of(const SanitizerReport& report);

  const ExamContext& context_;
  const Submission& submission_;
  /// The solution's name as it is compiled; empty if its language has no sanitizers.
  std::string file_;
  std::optional<Plugin> plugin_;
  std::optional<Session> session_;
  bool unavailable_ = false;
  std::map<std::vector<std::string>, int> lines_;
};

}  // namespace tickmark
