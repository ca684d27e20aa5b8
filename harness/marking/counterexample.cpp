#include "marking/counterexample.hpp"

#include "generate/shrink.hpp"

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

std::optional<KeyCase> Counterexamples::case_for(const std::string& text, Oracle& oracle) const {
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = known_.find(text); found != known_.end()) return found->second;
  }
  std::optional<KeyCase> made;
  try {
    const Call call = read_call(text, context_.callables);
    auto [arguments, outcome] = std::move(oracle.answer({&call})[0]);
    if (arguments && (outcome.has_value() || outcome.verdict == Verdict::exception)) {
      made = {&context_.exam.interface.functions[call.function], *arguments};
      made->call = shown_call(context_.exam.interface, call, text, made->arguments);
      if (outcome.has_value()) made->expected = std::move(outcome.value);
    }
  } catch (const SyntaxError&) {
    // The generator can yield a faulty call, though none of the cases was one.
  }
  const std::scoped_lock lock(mutex_);
  known_bytes_ +=
      sizeof made + 2 * text.size() + (made ? made->arguments.size() + made->expected.value_or("").size() : 0);
  if (known_bytes_ < kMostBytesKept) known_.emplace(text, made);
  return made;
}

std::optional<Counterexample> Counterexamples::shrink_failure(const Group& group, const KeyCase& failed,
                                                              Verdict verdict, Session& student, Oracle& oracle) const {
  if (!failed.derivation || !depends_on_input(verdict)) return std::nullopt;
  std::optional<Counterexample> smallest;
  int attempts = 0;
  const auto attempt = [&](const std::string& text) {
    if (++attempts > kMostAttempts) return Trial::give_up;
    const std::optional<KeyCase> smaller = case_for(text, oracle);
    if (!smaller || (!smaller->expected && !failed.allows_errors)) return Trial::passes;
    const Outcome outcome = student.run({smaller->function, smaller->arguments});
    if (outcome.timed_out()) return Trial::give_up;
    if (outcome.reached_limit()) attempts += kCostOfALimit;
    if (judge(context_.exam.interface, group, *smaller, outcome, oracle) != verdict) return Trial::passes;
    smallest = {*smaller, describe_case(group, *smaller, outcome, verdict)};
    return Trial::fails;
  };
  try {
    shrink(context_.exam.grammar, *failed.derivation, attempt);
  } catch (const HarnessError&) {
    // The verdicts are already in, and a smaller example is not worth a student's mark.
  }
  return smallest;
}

}  // namespace tickmark
