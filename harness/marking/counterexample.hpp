#pragma once

#include <mutex>
#include <optional>
#include <unordered_map>

#include "marking/judge.hpp"

namespace tickmark {

struct Counterexample {
  KeyCase key_case;
  CaseDetail detail;
};

/// Finds small failing inputs. It keeps the reference's answers to the inputs that it tries, since a class makes the
/// same mistakes. Safe to share between threads.
class Counterexamples {
 public:
  explicit Counterexamples(const ExamContext& context) : context_(context) {}

  /// The smallest input found that fails with the same verdict as the generated case `failed`; nothing if there is
  /// none smaller, or that verdict says nothing about the input.
  std::optional<Counterexample> shrink_failure(const Group& group, const KeyCase& failed, Verdict verdict,
                                               Session& student, Oracle& oracle) const;

 private:
  /// Nothing if the reference rejects it.
  std::optional<KeyCase> case_for(const std::string& text, Oracle& oracle) const;

  const ExamContext& context_;
  mutable std::mutex mutex_;
  mutable std::unordered_map<std::string, std::optional<KeyCase>> known_;
  mutable std::size_t known_bytes_ = 0;
};

}  // namespace tickmark
