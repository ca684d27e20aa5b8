#include "runner/forking_session.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <utility>

#include "abi/tickmark_plugin.h"
#include "base/assets.hpp"
#include "base/bytes.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "runner/admit.hpp"
#include "runner/twin.hpp"
#include "sandbox/policy.hpp"
#include "value/encoding.hpp"

namespace tickmark {

const Assets& runner_assets();

namespace {

constexpr std::size_t kBytesSentAhead = 64 * kKiB;
/// The runner and one case.
constexpr std::size_t kProcesses = 2;
/// From one case to its stand-ins.
constexpr int kMostQuestions = 100'000;
constexpr std::chrono::seconds kLongestAsking{60};

const std::string& the_filter() {
  static const std::string filter = plugin_filter(RUNNER_FORK_MARK, RUNNER_TWIN_CLONE_FLAGS);
  return filter;
}

/// Under the filter no plugin can send a signal, so these come from the kernel's out-of-memory killer or a person.
bool killed_from_outside(const Connection::Event& event) {
  const auto* ended = std::get_if<Connection::Ended>(&event);
  if (ended != nullptr) return WIFSIGNALED(ended->wait_status) && WTERMSIG(ended->wait_status) == SIGKILL;
  const auto* response = std::get_if<Response>(&event);
  return response != nullptr && response->header.ending == RUNNER_KILLED;
}

[[noreturn]] void throw_broken(const Response& response) {
  errno = response.header.code;
  throw_system_error(abbreviate(response.payload, 100), "in the runner");
}

/// Nothing if the machine is to blame and another attempt may go better.
std::optional<Outcome> interpret(Connection::Event event, const Connection& connection, const Runners& runners,
                                 const Limits& limits, bool is_run = false) {
  if (runners.filtered() && killed_from_outside(event)) return std::nullopt;
  if (auto* response = std::get_if<Response>(&event)) {
    if (response->header.ending == RUNNER_BROKEN) throw_broken(*response);
    return is_run ? interpret_run(std::move(*response), limits) : interpret_response(std::move(*response), limits);
  }
  if (const auto* overrun = std::get_if<Overrun>(&event)) {
    if (*overrun == Overrun::starved) return std::nullopt;
    return interpret_overrun(*overrun, limits);
  }
  const auto* ended = std::get_if<Connection::Ended>(&event);
  Outcome outcome = ended != nullptr ? interpret_wait_status(ended->wait_status, limits) : interference();
  outcome.output = utf8_prefix(connection.output(), RUNNER_OUTPUT_KEPT);
  return outcome;
}

const Response* response_with(const Connection::Event& event, runner_ending ending) {
  const auto* response = std::get_if<Response>(&event);
  return response != nullptr && response->header.ending == ending ? response : nullptr;
}

bool are_arguments(const Signature& signature, std::string_view bytes) {
  try {
    for (const Type* parameter : signature.parameters) take_value(*parameter, bytes);
  } catch (const MalformedValue&) {
    return false;
  }
  return bytes.empty();
}

[[noreturn]] void throw_overloaded() {
  throw HarnessError("the machine is too busy, or too short of memory: a case was starved or killed on every attempt");
}

}  // namespace

Runners::Runners(const Sandbox& sandbox)
    : sandbox_(sandbox),
      program_(sandbox.install_program("tickmark-runner", runner_assets().get("tickmark-runner"))),
      filter_(sandbox.layers().seccomp.available ? the_filter() : ""),
      allow_shortcuts_(filtered() && std::getenv("TICKMARK_PLAIN_FORK") == nullptr) {
  setup_.filter_size = static_cast<std::uint32_t>(filter_.size());
  for (const auto& [number, refusal] : named_refusals()) {
    if (number < RUNNER_SYSTEM_CALLS)
      setup_.refusals[number] = refusal == Refusal::denied ? RUNNER_DENIED : RUNNER_MISBEHAVIOUR;
  }
}

std::unique_ptr<Connection> Runners::start(const Plugin& plugin, const fs::path& folder, const Limits& limits,
                                           bool with_fork_server) const {
  Job job{.command = {".." / program_.filename()},
          .folder = folder,
          .readable = plugin.readable,
          .environment = plugin.environment,
          .with_channel = true};
  job.readable.push_back(program_);
  // The kernel would write to libc's record of the core after each fork, and so copy a page in both processes.
  job.environment.emplace_back("GLIBC_TUNABLES=glibc.pthread.rseq=0");

  if (plugin.runs_programs) job.standard_input = folder / RUNNER_INPUT_FILE;
  if (plugin.sanitized) job.stack_bytes = limits.stack_bytes;
  runner_setup setup = setup_;
  std::string password;
  if (with_fork_server) {
    if (::getentropy(setup.password, sizeof setup.password) != 0) throw_system_error("make", "a password");
    password.assign(std::begin(setup.password), std::end(setup.password));
    setup.has_fork_server = 1;
    setup.is_host = plugin.is_host ? 1U : 0U;
  }
  auto connection = std::make_unique<Connection>(sandbox_.start(job), password);
  setup.memory_bytes = limits.memory_bytes;
  setup.stack_bytes = limits.stack_bytes;
  setup.output_bytes = limits.output_bytes;
  setup.cpu_ms = static_cast<std::uint64_t>(limits.case_ms);
  setup.load_cpu_ms = static_cast<std::uint64_t>(limits.load_ms);
  setup.sanitized = plugin.sanitized ? 1U : 0U;
  setup.runs_programs = plugin.runs_programs ? 1U : 0U;
  std::string bytes;
  append_plain(bytes, setup);
  connection->send(bytes + filter_);
  return connection;
}

ForkingSession::ForkingSession(const Runners& runners, Plugin plugin, const Limits& limits)
    : runners_(runners),
      plugin_(std::move(plugin)),
      limits_(plugin_.within(limits)),
      uses_shortcuts_(runners.allow_shortcuts(plugin_)) {}

Allowance ForkingSession::allowance(std::int64_t cpu_ms, bool with_twin) const {
  const std::uint64_t memory =
      limits_.memory_bytes + limits_.stack_bytes + RUNNER_MOST_ARGUMENT_BYTES + RUNNER_MOST_RESULT_BYTES;
  const std::size_t processes = kProcesses + (with_twin ? 1 : 0) + (uses_shortcuts_ ? 1 : 0);
  // The runner's pages count again in its child and its twin, and a sanitizer keeps its own records of everything.
  const std::uint64_t copies = (plugin_.sanitized ? 4 : 2) + (with_twin ? 1 : 0);
  return {cpu_ms, memory * copies, runners_.filtered() ? processes : SIZE_MAX};
}

void ForkingSession::forget() {
  if (connection_ && uses_shortcuts_) spent_ = std::move(connection_);
  discard();
}

void ForkingSession::discard() {
  connection_.reset();
  run_folder_.reset();
  has_twin_ = false;
}

bool ForkingSession::read_table(std::string_view payload) {
  table_.clear();
  bindings_.clear();
  try {
    ByteReader reader(payload);
    for (std::uint32_t index = 0; !reader.rest().empty(); ++index) {
      const std::string_view name = reader.counted();
      table_.emplace(name, Entry{index, std::string(reader.counted()), reader.plain<std::uint8_t>() == 1});
    }
  } catch (const BytesEnded&) {
    return false;
  }
  return true;
}

bool ForkingSession::gives_up_shortcuts(const Connection::Event& event) {
  // A runner that is the first process of its namespace outlives signals that would end one under a fork server.
  if (!uses_shortcuts_ || !std::holds_alternative<Connection::Ended>(event)) return false;
  uses_shortcuts_ = false;
  discard();
  return true;
}

bool ForkingSession::connect(const Limits& limits) {
  // The last runner may have had a twin.
  if (std::unique_ptr<Connection> spent = std::move(spent_); spent && spent->renew(allowance(limits.load_ms, true))) {
    connection_ = std::move(spent);
    return true;
  }
  if (plugin_.runs_programs) run_folder_.emplace(runners_.sandbox(), plugin_.folder->path());
  connection_ =
      runners_.start(plugin_, run_folder_ ? run_folder_->path() : plugin_.folder->path(), limits_, uses_shortcuts_);
  Connection::Event event = connection_->await(allowance(limits.load_ms, false));
  if (response_with(event, RUNNER_CONFINED) != nullptr) return true;
  // No code of the student's has run yet.
  if (!interpret(std::move(event), *connection_, runners_, limits)) return false;
  throw HarnessError("the runner did not start: " + abbreviate(trim(connection_->output()), 500));
}

// Gives `passed` once loaded, and nothing if it should be tried again.
std::optional<Outcome> ForkingSession::try_loading() {
  Limits limits = limits_;
  limits.case_ms = limits.load_ms;
  if (!connect(limits)) return std::nullopt;
  Connection::Event event = connection_->await(allowance(limits.load_ms, false));
  if (gives_up_shortcuts(event)) return std::nullopt;
  if (const Response* loaded = response_with(event, RUNNER_LOADED)) {
    loaded_ = loaded->header;
    return read_table(loaded->payload) ? Outcome{} : interference();
  }
  std::optional<Outcome> outcome = interpret(std::move(event), *connection_, runners_, limits);
  if (outcome && outcome->has_value()) return interference();
  return outcome;
}

std::optional<Outcome> ForkingSession::load_failure() {
  for (int tries = 0; !connection_ && !load_failure_; ++tries) {
    if (tries == Watch::kAttempts) throw_overloaded();
    const std::optional<Outcome> outcome = try_loading();
    if (outcome && outcome->has_value()) break;
    if (outcome) {
      const std::string cause =
          outcome->verdict == Verdict::load_failure
              ? outcome->detail
              : fmt::format("{} while loading, before any call: {}", verdict_text(outcome->verdict), outcome->detail);
      load_failure_ = {.verdict = Verdict::load_failure,
                       .detail = cause,
                       .output = std::string(utf8_prefix(connection_->output(), RUNNER_OUTPUT_KEPT)),
                       .misbehaviour = outcome->misbehaviour};
    }
    discard();
  }
  return load_failure_;
}

const ForkingSession::Binding& ForkingSession::bind(const Request& request) {
  const Function& function = *request.function;
  const auto [known, is_new] = bindings_.try_emplace(request.callee());
  Binding& binding = known->second;
  if (!is_new) return binding;
  const std::string wanted = function.is_program ? TICKMARK_PROGRAM_SIGNATURE : abi_signature(request.signature());
  const auto [first, last] = table_.equal_range(function.is_program ? TICKMARK_PROGRAM_NAME : function.name);
  auto entry =
      std::find_if(first, last, [&](const auto& row) { return same_abi_signature(row.second.signature, wanted); });
  if (entry == last) entry = first;
  if (entry == last || !entry->second.callable) {
    binding.refusal = {.verdict = Verdict::not_implemented, .detail = function.name + " is not defined"};
  } else if (!same_abi_signature(entry->second.signature, wanted)) {
    binding.refusal = {.verdict = Verdict::wrong_signature,
                       .detail = fmt::format("the plugin lists {} as \"{}\", but the exam needs \"{}\"", function.name,
                                             abbreviate(entry->second.signature, 1000), wanted)};
  } else {
    binding.index = entry->second.index;
  }
  if (binding.refusal) binding.refusal->uncallable = function.name;
  return binding;
}

std::optional<Outcome> ForkingSession::refusal_of(const Request& request) {
  for (const Request& call : request.calls()) {
    if (const auto& refusal = bind(call).refusal) return refusal;
  }
  return std::nullopt;
}

void ForkingSession::send(const Request& request, std::uint32_t flags) {
  // What is sent in place of the request's own arguments.
  std::optional<std::string> others;
  runner_request header{.flags = request.stand_ins != nullptr ? flags | RUNNER_MAY_ASK : flags};
  if (request.steps == nullptr) {
    header.function = bind(request).index;
  } else {
    header.flags |= RUNNER_HAS_STEPS;
    std::string& steps = others.emplace();
    for (const Request& step : *request.steps) {
      append_plain(steps, runner_request{bind(step).index, static_cast<std::uint32_t>(step.arguments.size())});
      steps += step.arguments;
    }
  }
  if (request.function->is_program) {
    const RunInput input = RunInput::decode(request.arguments);
    run_folder_.value().supply(input);
    header.flags = RUNNER_IS_RUN;
    others = encoded_args(input.args);
  }
  const std::string_view arguments = others ? *others : request.arguments;
  if (arguments.size() > RUNNER_MOST_ARGUMENT_BYTES)
    throw InputError("the arguments of one call may take at most " + size_text(RUNNER_MOST_ARGUMENT_BYTES));
  header.size = static_cast<std::uint32_t>(arguments.size());
  std::string bytes;
  append_plain(bytes, header);
  connection_->send(bytes);
  connection_->send(arguments);
}

void ForkingSession::answer_question(const Response& question, const StandIns& stand_ins) {
  Outcome answer{Verdict::forbidden_action};
  for (const Function* function : stand_ins.functions) {
    for (const Signature& instance : function->instances()) {
      Request asked{function, {}, function->examined_at.empty() ? nullptr : &instance};
      const Binding& binding = bind(asked);
      if (binding.refusal || std::cmp_not_equal(binding.index, question.header.code) ||
          !are_arguments(instance, question.payload))
        continue;
      const std::string arguments = settle(instance.parameters, question.payload);
      asked.arguments = arguments;
      answer = stand_ins.answer(asked);
    }
  }
  const std::string& bytes = answer.has_value() ? answer.value : answer.exception;
  const std::int32_t status = answer.has_value()                           ? TICKMARK_VALUE
                              : answer.verdict == Verdict::exception       ? TICKMARK_NAMED_ERROR
                              : answer.verdict == Verdict::not_implemented ? TICKMARK_NOT_IMPLEMENTED
                                                                           : TICKMARK_CRASHED;
  std::string header;
  append_plain(header, runner_answer{status, static_cast<std::uint32_t>(bytes.size())});
  connection_->send(header + bytes);
}

std::optional<Outcome> ForkingSession::await_case(const Request& request) {
  // The case's own timer comes first. This is the backstop, and /proc counts coarsely.
  const Allowance allowed = allowance(limits_.case_ms + limits_.case_ms / 10 + 100, has_twin_);
  Connection::Event event = connection_->await(allowed);
  // Each question renews the allowance, so their number and the waiting between them are bounded here.
  std::chrono::steady_clock::duration waited{};
  for (int count = 0; request.stand_ins != nullptr && response_with(event, RUNNER_ASKS) != nullptr; ++count) {
    if (count == kMostQuestions || waited > kLongestAsking + std::chrono::milliseconds(10 * limits_.case_ms)) {
      event = Overrun::sleep;
      break;
    }
    answer_question(std::get<Response>(event), *request.stand_ins);
    const auto start = std::chrono::steady_clock::now();
    event = connection_->await(allowed);
    waited += std::chrono::steady_clock::now() - start;
  }
  if (gives_up_shortcuts(event)) return std::nullopt;
  // A fork fails when earlier cases have left processes behind, and that is not the machine's doing.
  const bool broken = response_with(event, RUNNER_BROKEN) != nullptr;
  if (broken && runners_.filtered() && connection_->count_processes() > allowed.processes) event = Overrun::processes;
  const auto* response = std::get_if<Response>(&event);
  const bool runner_goes_on = response != nullptr && (response->header.ending <= RUNNER_LAST_CLAIMABLE ||
                                                      response->header.ending == RUNNER_GAVE_UP);
  std::optional<Outcome> outcome =
      interpret(std::move(event), *connection_, runners_, limits_, request.function->is_program);
  if (!runner_goes_on) discard();
  if (!outcome) return outcome;
  add_refusals_at_load(loaded_, *outcome);
  if (!outcome->has_value()) outcome->line = line_named_in(outcome->detail, plugin_.file);
  if (!request.function->is_program) admit_values(request, *outcome);
  return outcome;
}

bool ForkingSession::has_twin(std::size_t case_count) {
  constexpr std::size_t kFewestCases = 10;
  // A case in the twin may take 50 ms, which must be well short of half the limit.
  constexpr std::int64_t kShortestLimitMs = 200;
  if (has_twin_) return true;
  if (!uses_shortcuts_ || case_count < kFewestCases || limits_.case_ms < kShortestLimitMs || load_failure())
    return false;
  const std::string regions = writable_regions(connection_->mappings());
  if (regions.empty()) return false;
  std::string header;
  append_plain(header, runner_request{.size = static_cast<std::uint32_t>(regions.size()), .flags = RUNNER_MAKES_TWIN});
  connection_->send(header + regions);
  has_twin_ = true;
  return true;
}

std::vector<std::optional<Outcome>> ForkingSession::try_in_twin(std::span<const Request> requests) {
  std::vector<std::optional<Outcome>> outcomes(requests.size());
  std::vector<std::size_t> chosen;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const Request& request = requests[i];
    if (request.is_right && request.stand_ins == nullptr && request.arguments.size() <= RUNNER_MOST_TWIN_ARGUMENT_BYTES)
      chosen.push_back(i);
  }
  if (!has_twin(chosen.size())) return outcomes;
  std::erase_if(chosen, [&](std::size_t i) { return refusal_of(requests[i]).has_value(); });
  for (const std::size_t i : chosen) send(requests[i], RUNNER_IN_TWIN);
  for (const std::size_t i : chosen) {
    std::optional<Outcome> outcome = await_case(requests[i]);
    if (!connection_) break;
    if (outcome && requests[i].is_right(*outcome)) outcomes[i] = std::move(outcome);
  }
  return outcomes;
}

void ForkingSession::run(std::span<const Request> requests, const Receiver& receive) {
  // A wrong case runs twice, so the first few show whether the twin is worth trying on the rest.
  constexpr std::size_t kFirstFew = 12;
  // The twin's outcomes wait in memory for their turn.
  constexpr std::size_t kMostAtOnce = 1000;
  bool twin_is_paying = true;
  for (std::size_t start = 0; start < requests.size();) {
    const auto some = requests.subspan(start, std::min(start == 0 ? kFirstFew : kMostAtOnce, requests.size() - start));
    std::vector<std::optional<Outcome>> known(some.size());
    if (twin_is_paying && !has_just_timed_out_) {
      known = try_in_twin(some);
      twin_is_paying =
          2 * std::ranges::count_if(known, [](const auto& one) { return one.has_value(); }) > std::ssize(some);
    }
    const auto pass_on = [&](std::size_t position, Outcome outcome) {
      has_just_timed_out_ = outcome.timed_out();
      return receive(start + position, std::move(outcome));
    };
    if (!run_rest(some, std::move(known), pass_on)) return;
    start += some.size();
  }
}

bool ForkingSession::run_rest(std::span<const Request> requests, std::vector<std::optional<Outcome>> known,
                              const Receiver& receive) {
  std::size_t sent = 0;
  int tries = 0;
  for (std::size_t next = 0; next < requests.size();) {
    if (!connection_) sent = next;

    std::optional<Outcome> outcome = known[next]      ? known[next]
                                     : load_failure() ? load_failure_
                                                      : refusal_of(requests[next]);
    if (!outcome) {
      for (; sent < requests.size() && (sent <= next || connection_->unsent_size() < kBytesSentAhead); ++sent) {
        // Its answers travel the same way.
        if (sent > next && requests[sent - 1].stand_ins != nullptr) break;
        // The folder holds one run's input at a time.
        if (sent > next && requests[sent].function->is_program) break;
        if (!known[sent] && !refusal_of(requests[sent])) send(requests[sent]);
      }
      outcome = await_case(requests[next]);
    }
    if (!outcome) {
      if (++tries == Watch::kAttempts) throw_overloaded();
      continue;
    }
    tries = 0;
    if (receive(next++, std::move(*outcome))) continue;
    // It is already at work on requests whose answers nobody wants.
    if (sent > next) discard();
    return false;
  }
  return true;
}

}  // namespace tickmark
