#include "check/caller.hpp"

#include "cases/call/evaluate.hpp"
#include "cases/comparison.hpp"
#include "cases/steps/own_steps.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

Limits roomy(Limits limits) {
  limits.case_ms = std::max<std::int64_t>(limits.case_ms, 10'000);
  limits.memory_bytes = std::max<std::uint64_t>(limits.memory_bytes, 1024 * kMiB);
  limits.stack_bytes = std::max<std::uint64_t>(limits.stack_bytes, 512 * kMiB);
  return limits;
}

}  // namespace

Caller::Caller(const Exam& exam, const Builders& builders, const Reference& reference,
               const std::optional<Submission>& submission)
    : interface_(exam.interface), vocabulary_(interface_.vocabulary()), oracle_(reference, roomy(exam.limits)) {
  if (!submission) {
    session_ = reference.runnable().start(roomy(exam.limits));
    return;
  }
  session_ = built_.emplace(exam, builders, *submission).runnable().start(exam.limits);
}

Outcome Caller::outcome_of(const Call& call) {
  Outcome arguments = std::move(evaluate(oracle_, interface_, {&call.arguments})[0]);
  if (!arguments.has_value()) return arguments;
  return session_->run_one(request_for(interface_, call, arguments.value));
}

Outcome Caller::shown_outcome(std::string_view text) {
  if (!involves_steps(text, interface_)) {
    const Call call = read_call(text, vocabulary_);
    require_examined_types(interface_, call);
    Outcome outcome = outcome_of(call);
    if (outcome.has_value()) outcome.value = show(*call.signature.result, outcome.value);
    return outcome;
  }
  const Sequence run =
      run_typed_steps(read_typed_steps(text, interface_, vocabulary_), interface_, usual_comparison(interface_),
                      [&](const Request& request) { return session_->run_one(request); });
  Outcome outcome = run.stop ? run.stop->outcome : run.outcome;
  if (run.stop && outcome.has_value())
    return {.verdict = Verdict::wrong_answer,
            .detail = run.written[run.stop->written].text + " gives " + outcome.value};
  if (outcome.has_value()) outcome.value = show(*run.steps.back().call.signature.result, run.results.back());
  return outcome;
}

Caller::Reply Caller::call(std::string_view text) {
  Outcome outcome = shown_outcome(text);
  Reply reply{.reason = std::move(outcome.detail), .output = std::move(outcome.output)};
  if (outcome.has_value()) {
    reply.result = std::move(outcome.value);
  } else {
    reply.result =
        outcome.verdict == Verdict::exception ? "error" : "failed: " + std::string(verdict_text(outcome.verdict));
  }
  return reply;
}

}  // namespace tickmark
