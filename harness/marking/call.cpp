#include "marking/call.hpp"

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

Caller::Caller(const ExamContext& context, const std::optional<Submission>& submission)
    : context_(context),
      reference_runners_(context.runners, roomy(context.exam.limits)),
      oracle_(context, reference_runners_) {
  if (!submission) {
    session_.emplace(reference_runners_, context.reference());
    return;
  }
  build_ = context.builder.build(submission->language, submission->solution.content, submission->companions);
  if (!build_.compilation.clean) context.check_toolchain(submission->language);
  if (build_.plugin) session_.emplace(context.runners, *build_.plugin);
}

Outcome Caller::outcome_of(const Call& call) {
  Outcome arguments = std::move(oracle_.evaluate({&call.arguments})[0]);
  if (!arguments.has_value()) return arguments;
  if (!session_) return {Verdict::does_not_compile};
  return session_->run({&context_.exam.interface.functions[call.function], arguments.value});
}

Caller::Reply Caller::call(std::string_view text) {
  const Call call = read_call(text, context_.callables);
  Outcome outcome = outcome_of(call);
  Reply reply{.reason = std::move(outcome.detail), .output = std::move(outcome.output)};
  if (outcome.has_value()) {
    reply.result = show(*context_.callables[call.function].signature.result, outcome.value);
  } else {
    reply.result =
        outcome.verdict == Verdict::exception ? "error" : "failed: " + std::string(verdict_text(outcome.verdict));
  }
  return reply;
}

}  // namespace tickmark
