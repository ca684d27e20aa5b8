#include "runner/interpret.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>

#include "abi/tickmark_plugin.h"
#include "base/bytes.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "sandbox/policy.hpp"
#include "solution/program.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestMessage = 4000;
/// A case that printed this much before its time ran out was, to its author, printing without end.
constexpr std::uint64_t kFloodBytes = 16 * kKiB;

Outcome failure(Verdict verdict, std::string detail) { return {.verdict = verdict, .detail = std::move(detail)}; }

Outcome out_of_time(const Limits& limits) {
  return failure(Verdict::time_limit,
                 fmt::format("it did not finish within {} of CPU time", duration_text(limits.case_ms)));
}

Outcome out_of_memory(const Limits& limits) {
  return failure(Verdict::memory_limit,
                 fmt::format("it needed more than {} of memory", size_text(limits.memory_bytes)));
}

bool nearly_filled_memory(const runner_response& header, const Limits& limits) {
  return header.peak_resident_bytes > limits.memory_bytes / 10 * 9;
}

Outcome crash(int signal) {
  const char* name = ::sigabbrev_np(signal);
  std::string detail = name != nullptr ? fmt::format("SIG{}", name) : fmt::format("signal {}", signal);
  if (signal == SIGSEGV || signal == SIGBUS) detail += ": it used memory that is not its own";
  if (signal == SIGFPE) detail += ": an arithmetic fault, such as division by zero";
  if (signal == SIGABRT) detail += ": it aborted, as after a failed assertion or a corrupted heap";
  if (signal == SIGILL || signal == SIGTRAP)
    detail += ": it reached an illegal instruction, perhaps by missing a return";
  return failure(Verdict::crash, std::move(detail));
}

Outcome interpret_status(int status, std::string payload, const Limits& limits) {
  if (status == TICKMARK_VALUE) return {.value = std::move(payload)};
  if (status == TICKMARK_FLOAT_VALUE) return {.value = std::move(payload), .single_precision = true};
  if (status == TICKMARK_LATENT_ERROR) return {.exception = std::string(utf8_prefix(payload, kLongestMessage))};
  if (status == TICKMARK_NAMED_ERROR) {
    const std::size_t end = std::min(payload.find('\n'), payload.size());
    Outcome outcome = interpret_status(TICKMARK_ERROR, payload.substr(std::min(end + 1, payload.size())), limits);
    outcome.exception = utf8_prefix(std::string_view(payload).substr(0, end), kLongestMessage);
    return outcome;
  }
  const std::string message = abbreviate(payload, kLongestMessage);
  const auto saying = [&](Outcome outcome) {
    if (!message.empty()) outcome.detail = message;
    return outcome;
  };
  switch (status) {
    case TICKMARK_ERROR: return failure(Verdict::exception, message);
    case TICKMARK_NOT_IMPLEMENTED: return saying(failure(Verdict::not_implemented, "it reached a stub"));
    case TICKMARK_OUT_OF_MEMORY: return out_of_memory(limits);
    case TICKMARK_OUT_OF_STACK:
      return saying(failure(Verdict::stack_overflow, "the recursion is too deep, or never ends"));
    case TICKMARK_OUT_OF_TIME: return saying(out_of_time(limits));
    case TICKMARK_MALFORMED: return saying(failure(Verdict::malformed_value, "the result is not of the right type"));
    case TICKMARK_EXITED: return saying(failure(Verdict::exited, "it ended the program instead of returning"));
    case TICKMARK_WRONG_SIGNATURE: return saying(failure(Verdict::wrong_signature, "the function has another type"));
    case TICKMARK_DOES_NOT_COMPILE:
      return saying(failure(Verdict::does_not_compile, "it reached code that does not compile"));
    case TICKMARK_CRASHED: return failure(Verdict::crash, message);
    default: return failure(Verdict::malformed_value, fmt::format("the plugin gave the unknown status {}", status));
  }
}

Outcome interpret_ending(const runner_response& header, std::string payload, const Limits& limits) {
  switch (header.ending) {
    case RUNNER_RETURNED: return interpret_status(header.code, std::move(payload), limits);
    case RUNNER_EXITED:
      return failure(Verdict::exited,
                     fmt::format("it ended the program, with status {}, instead of returning", header.code));
    case RUNNER_KILLED:
    case RUNNER_SIGNALLED: return crash(header.code);
    case RUNNER_RESULT_TOO_LARGE:
      return failure(Verdict::output_limit, fmt::format("the result is larger than {}, and may be endless",
                                                        size_text(RUNNER_MOST_RESULT_BYTES)));
    case RUNNER_OUTPUT_LIMIT:
      return failure(Verdict::output_limit, "it printed more than " + size_text(limits.output_bytes));
    case RUNNER_LOAD_FAILED: return failure(Verdict::load_failure, abbreviate(payload, kLongestMessage));
    default: return interference();
  }
}

/// An exception, a crash or an exit that follows a refusal is put down to it, and so never satisfies "== error".
void add_refusal(const runner_response& header, Outcome& outcome) {
  if (header.refused == 0 || header.fails_anyway != 0) return;
  if (header.misbehaviour != 0) outcome.misbehaviour = describe_system_call(header.misbehaviour);
  outcome.refused = header.misbehaviour != 0 ? outcome.misbehaviour : describe_system_call(header.refused);
  if (outcome.verdict != Verdict::exception && outcome.verdict != Verdict::crash && outcome.verdict != Verdict::exited)
    return;
  outcome.detail = fmt::format("{} was refused, and then came this {}", outcome.refused,
                               outcome.verdict == Verdict::exited ? "exit: " + outcome.detail : failure_text(outcome));
  outcome.verdict = Verdict::forbidden_action;
}

}  // namespace

Outcome interference() {
  return failure(Verdict::forbidden_action, "interfering with the marker's own descriptors or memory");
}

Outcome interpret_response(Response response, const Limits& limits) {
  const runner_response& header = response.header;
  const auto limit_us = static_cast<std::uint64_t>(limits.case_ms) * 1000;
  const std::string steps = response.payload.substr(0, header.steps_size);
  Outcome outcome = interpret_ending(header, std::move(response.payload.erase(0, steps.size())), limits);
  // Code that meets a failed allocation often aborts or exits.
  const bool gave_up =
      outcome.verdict == Verdict::exited || (outcome.verdict == Verdict::crash && header.code != SIGSEGV);
  if (gave_up && nearly_filled_memory(header, limits)) outcome = out_of_memory(limits);
  if (header.cpu_us > limit_us && !outcome.reached_limit()) outcome = out_of_time(limits);
  if (outcome.verdict == Verdict::time_limit && header.output_size > kFloodBytes) {
    outcome = failure(Verdict::output_limit, "it was still printing when its time ran out");
  }
  add_refusal(header, outcome);
  outcome.value.insert(0, steps);
  outcome.changed_argument = header.changed_argument;
  outcome.changing_step = header.changing_step;
  outcome.output = std::move(response.output);
  outcome.near_limit = header.cpu_us > limit_us / 2 || header.output_size > limits.output_bytes / 2 ||
                       header.peak_resident_bytes > limits.memory_bytes / 2 || header.near_limit != 0;
  return outcome;
}

Outcome interpret_run(Response response, Limits limits) {
  runner_response& header = response.header;
  limits.output_bytes = std::min<std::uint64_t>(limits.output_bytes, RUNNER_MOST_RUN_OUTPUT_BYTES);
  const std::string printed = response.payload.substr(0, std::exchange(header.steps_size, 0));
  response.payload.erase(0, printed.size());
  header.output_size = std::max<std::uint64_t>(header.output_size, printed.size());
  const bool returned = header.ending == RUNNER_RETURNED && header.code == TICKMARK_VALUE;
  if (returned && response.payload.size() != sizeof(std::int64_t))
    return failure(Verdict::malformed_value, "the plugin gave no exit status");
  // A status is one byte at a shell.
  const std::int64_t status = returned ? ByteReader(response.payload).plain<std::uint8_t>() : header.code;
  if (returned || (header.ending == RUNNER_EXITED && (status == 0 || !nearly_filled_memory(header, limits)))) {
    header.ending = RUNNER_RETURNED;
    header.code = TICKMARK_VALUE;
    response.payload = RunOutput{printed, status}.encoded();
  }
  Outcome outcome = interpret_response(std::move(response), limits);
  if (!outcome.has_value()) outcome.value = utf8_prefix(printed, RUNNER_OUTPUT_KEPT);
  return outcome;
}

void add_refusals_at_load(const runner_response& loaded, Outcome& outcome) {
  if (loaded.misbehaviour != 0 && outcome.misbehaviour.empty())
    outcome.misbehaviour = describe_system_call(loaded.misbehaviour) + ", while loading";
  // As when it writes to a file that was never opened.
  if (loaded.refused != 0 && outcome.refused.empty() && outcome.verdict == Verdict::crash)
    outcome.refused = describe_system_call(loaded.refused) + ", while loading";
}

Outcome interpret_overrun(Overrun overrun, const Limits& limits) {
  switch (overrun) {
    case Overrun::memory: return out_of_memory(limits);
    case Overrun::processes: return failure(Verdict::forbidden_action, "starting a process (clone)");
    case Overrun::sleep: return failure(Verdict::time_limit, "it slept or waited for too long");
    default: return out_of_time(limits);
  }
}

Outcome interpret_wait_status(int status, const Limits& limits) {
  runner_response header{.ending = RUNNER_EXITED, .code = WEXITSTATUS(status)};
  if (WIFSIGNALED(status)) header = {.ending = RUNNER_SIGNALLED, .code = WTERMSIG(status)};
  return interpret_ending(header, "", limits);
}

}  // namespace tickmark
