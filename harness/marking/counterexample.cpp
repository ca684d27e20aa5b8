#include "marking/counterexample.hpp"

#include "base/errors.hpp"
#include "key/reference.hpp"
#include "marking/judge.hpp"

namespace tickmark {
namespace {

constexpr int kMostAttempts = 400;
/// An attempt that reaches a limit is slow, so it counts as this many.
constexpr int kCostOfALimit = 50;
constexpr std::size_t kMostBytesKept = 16 * kMiB;

bool depends_on_input(Verdict verdict) {
  return verdict == Verdict::wrong_answer || verdict == Verdict::exception || verdict == Verdict::crash ||
         verdict == Verdict::stack_overflow || verdict == Verdict::exited || verdict == Verdict::malformed_value;
}

}  // namespace

class Counterexamples::RememberingOracle : public Oracle {
 public:
  RememberingOracle(const Counterexamples& memory, Oracle& reference) : memory_(memory), reference_(reference) {}

  std::vector<Outcome> ask(std::span<const Request> requests) override {
    const std::string key = digest_of(requests);
    std::unique_lock lock(memory_.mutex_);
    if (const auto found = memory_.known_.find(key); found != memory_.known_.end()) return found->second;
    lock.unlock();
    std::vector<Outcome> outcomes = reference_.ask(requests);
    lock.lock();
    for (const Outcome& outcome : outcomes)
      memory_.known_bytes_ += key.size() + sizeof outcome + outcome.value.size() + outcome.output.size();
    if (memory_.known_bytes_ < kMostBytesKept) memory_.known_.emplace(key, outcomes);
    return outcomes;
  }

 private:
  const Counterexamples& memory_;
  Oracle& reference_;
};

std::optional<Counterexample> Counterexamples::shrink_failure(const Case& failed, Verdict verdict, Session& student,
                                                              Oracle& reference) const {
  if (!depends_on_input(verdict)) return std::nullopt;
  RememberingOracle oracle(*this, reference);
  std::optional<Counterexample> smallest;
  int attempts = 0;
  try {
    failed.shrink(oracle, [&](const std::shared_ptr<const Case>& smaller) {
      if (++attempts > kMostAttempts) return Trial::give_up;
      if (!smaller) return Trial::passes;
      const Outcome outcome = student.run_one(quick_request(*smaller));
      if (outcome.timed_out()) return Trial::give_up;
      if (outcome.reached_limit()) attempts += kCostOfALimit;
      if (smaller->judge(outcome, &reference) != verdict) return Trial::passes;
      smallest = {smaller, smaller->explain(outcome, verdict, &reference)};
      return Trial::fails;
    });
  } catch (const HarnessError&) {
    // The verdicts are already in, and a smaller example is not worth a student's mark.
  }
  return smallest;
}

}  // namespace tickmark
