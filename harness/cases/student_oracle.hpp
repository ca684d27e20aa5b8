// What every kind of case needs to run a student's own cases.
#pragma once

#include <functional>
#include <optional>

#include "solution/oracle.hpp"

namespace tickmark {

using Ask = std::function<Outcome(const Request&)>;

/// Has the student's solution answer the calls of one case. A failure ends the asking, and what the answers may add up
/// to is bounded: past that it throws BudgetSpent.
class StudentAsOracle : public Oracle {
 public:
  explicit StudentAsOracle(const Ask& ask) : ask_(ask) {}

  std::vector<Outcome> ask(std::span<const Request> requests) override;

 private:
  const Ask& ask_;
  std::optional<Outcome> failure_;
};

/// Without secret values. The examiner's own functions keep their positions, but cannot be named.
Vocabulary public_vocabulary(const Interface& interface);

}  // namespace tickmark
