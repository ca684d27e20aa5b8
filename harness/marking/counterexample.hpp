#pragma once

#include <mutex>
#include <optional>
#include <unordered_map>

#include "cases/case.hpp"

namespace tickmark {

struct Counterexample {
  std::shared_ptr<const Case> smaller;
  CaseDetail detail;
};

/// Finds small failing inputs. It keeps the reference's answers to the inputs that it tries, since a class makes the
/// same mistakes. Safe to share between threads.
class Counterexamples {
 public:
  /// The smallest input found that fails with the same verdict as the generated case `failed`; nothing if there is
  /// none smaller, or that verdict says nothing about the input.
  std::optional<Counterexample> shrink_failure(const Case& failed, Verdict verdict, Session& student,
                                               Oracle& reference) const;

 private:
  class RememberingOracle;

  mutable std::mutex mutex_;
  mutable std::unordered_map<std::string, std::vector<Outcome>> known_;
  mutable std::size_t known_bytes_ = 0;
};

}  // namespace tickmark
