#include "cases/steps/sequence.hpp"

#include <algorithm>
#include <utility>

#include "base/bytes.hpp"
#include "cases/call/evaluate.hpp"
#include "value/encoding.hpp"

namespace tickmark {
namespace {

/// Thrown where a step needs a result that only running the steps so far can give.
struct NeedsResults {};

/// Whether it needs no earlier step, so that the oracle can answer it alone, as in a case of one call.
bool stands_alone(const Call& call) {
  return call.result_name.empty() && !reaches(call.signature, Kind::abstract) &&
         std::ranges::all_of(call.arguments.inner_calls, stands_alone);
}

bool is_object(const Type* type) { return resolve(*type).kind == Kind::abstract; }

}  // namespace

/// Throws NeedsResults and Stop.
class Sequence::Planner {
 public:
  Planner(Sequence& sequence, Oracle* oracle) : sequence_(sequence), oracle_(oracle) {}

  void add(std::size_t position) {
    position_ = position;
    const WrittenStep& written = sequence_.written[position];
    // Calls after "==" come first, so that the written step's own call is its last.
    std::vector<std::optional<std::string>> parts;
    for (const Call& part : written.value ? written.value->inner_calls : std::vector<Call>()) {
      const bool is_open = written.is_pattern || part.result_name == "_";
      parts.push_back(is_open ? std::nullopt : std::optional(value_of_part(part)));
    }
    const std::size_t at = add_call(written.call, false);
    if (written.value) sequence_.steps[at].stated = stated_value(*written.value, parts, at);
    if (at >= sequence_.results.size()) return;
    const Step& step = sequence_.steps[at];
    if (written.must_fail || (step.stated && !step_matches(step, *step.stated, sequence_.results[at], sequence_.how_)))
      throw mismatch(at);
  }

 private:
  [[nodiscard]] Stop mismatch(std::size_t at) const {
    return {position_, {Verdict::passed, show(*sequence_.steps[at].call.signature.result, sequence_.results[at])}};
  }

  [[nodiscard]] const std::string& result_of(std::size_t at) const {
    if (at >= sequence_.results.size()) throw NeedsResults{};
    return sequence_.results[at];
  }

  std::size_t add_call(const Call& call, bool is_inner) {
    const Expression& written = call.arguments;
    std::string arguments;
    std::size_t copied = 0;
    for (const Call& part : written.inner_calls) {
      arguments.append(written.bytes, copied, part.gap - copied).append(value_of_part(part));
      copied = part.gap;
    }
    arguments.append(written.bytes, copied);
    if (!written.inner_calls.empty()) arguments = settle(written.types, arguments);
    sequence_.steps.push_back({{call.function, call.signature}, std::move(arguments), position_, is_inner});
    return sequence_.steps.size() - 1;
  }

  std::string value_of_part(const Call& part) {
    if (!part.result_name.empty()) {
      const auto named = named_.find(part.result_name);
      // The step that named it has been dropped.
      if (named == named_.end()) throw Stop{position_, {.verdict = Verdict::exception}};
      return named->second;
    }
    if (!stands_alone(part)) {
      const std::size_t at = add_call(part, true);
      return is_object(part.signature.result) ? object_number(at, 0) : result_of(at);
    }
    if (oracle_ == nullptr) throw NeedsResults{};
    Outcome outcome = std::move(answer_calls(*oracle_, *sequence_.interface_, {&part})[0].outcome);
    if (!outcome.has_value()) throw Stop{position_, std::move(outcome)};
    return outcome.value;
  }

  std::string stated_value(const Expression& value, const std::vector<std::optional<std::string>>& parts,
                           std::size_t at) {
    // If only objects are left open, their numbers follow from their order, and nothing need be run.
    bool is_fixed = true;
    for (std::size_t i = 0; i < parts.size(); ++i)
      is_fixed = is_fixed && (parts[i] || is_object(value.inner_calls[i].signature.result));
    std::string stated;
    std::size_t copied = 0;
    std::size_t objects = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Call& part = value.inner_calls[i];
      stated.append(value.bytes, copied, part.gap - copied);
      copied = part.gap;
      const std::string bytes = parts[i]   ? *parts[i]
                                : is_fixed ? object_number(at, objects++)
                                           : part_of_result(at, stated.size(), part);
      stated += bytes;
      if (parts[i] || part.result_name == "_") continue;
      named_[part.result_name] = bytes;
      if (is_object(part.signature.result)) sequence_.names[bytes] = part.result_name;
    }
    return settle(value.types, stated.append(value.bytes, copied));
  }

  [[nodiscard]] std::string part_of_result(std::size_t at, std::size_t offset, const Call& part) const {
    std::string_view rest = result_of(at);
    try {
      rest.remove_prefix(std::min(offset, rest.size()));
      return std::string(take_value(*part.signature.result, rest));
    } catch (const MalformedValue&) {
      throw mismatch(at);
    }
  }

  Sequence& sequence_;
  Oracle* oracle_;
  std::size_t position_ = 0;
  std::map<std::string, std::string> named_;
};

std::vector<Request> requests_for(const Interface& interface, const std::vector<Step>& steps) {
  std::vector<Request> calls;
  calls.reserve(steps.size());
  for (const Step& step : steps) calls.push_back(request_for(interface, step.call, step.arguments));
  return calls;
}

Request request_of_all(const std::vector<Request>& calls) {
  Request whole = calls.back();
  whole.steps = &calls;
  return whole;
}

bool step_matches(const Step& step, std::string_view expected, std::string_view returned, const Comparison& how) {
  const Type& type = *step.call.signature.result;
  if (expected == returned || resolve(type).kind == Kind::unit) return true;
  // A guess at one case's answer may be given for another's.
  return encoding_fault(type, returned).empty() && matches(type, expected, returned, how);
}

Sequence::Sequence(const Interface& interface, std::vector<WrittenStep> written, const Comparison& how,
                   std::size_t most)
    : written(std::move(written)), interface_(&interface), how_(how), most_(most) {}

void Sequence::plan(Oracle* oracle) {
  steps.clear();
  names.clear();
  stop.reset();
  is_planned_ = has_run_ = false;
  try {
    Planner planner(*this, oracle);
    for (std::size_t i = 0; i < written_in_use(); ++i) planner.add(i);
    is_planned_ = true;
  } catch (const NeedsResults&) {
    return;
  } catch (Stop& stopped) {
    stop = std::move(stopped);
  }
}

Outcome with_latent_error_raised(Outcome outcome) {
  if (!outcome.has_value() || outcome.exception.empty()) return outcome;
  const std::vector<std::string> results = results_in(std::exchange(outcome.value, ""));
  for (std::size_t i = 0; i + 1 < results.size(); ++i) append_counted(outcome.value, results[i]);
  outcome.verdict = Verdict::exception;
  outcome.detail = "its result holds an error";
  return outcome;
}

void Sequence::take(const Outcome& ran, Oracle& oracle) {
  const std::size_t count = steps.size();
  const bool must_fail = !steps.back().is_inner && written[steps.back().written].must_fail;
  outcome = must_fail ? with_latent_error_raised(ran) : ran;
  results = results_in(outcome.value);
  const std::size_t at = std::min(results.size(), count - 1);
  const Stop failure{steps[at].written, outcome, results.size() < count && !steps[at].is_inner};
  plan(&oracle);
  has_run_ = steps.size() == count;
  if (outcome.has_value() || (stop && stop->written < failure.written)) return;
  const bool is_stated =
      failure.is_own_failure && outcome.verdict == Verdict::exception && written[failure.written].must_fail;
  if (!is_stated) stop = failure;
}

void Sequence::drop_stopped_step() {
  const auto first = std::ranges::find_if(steps, [&](const Step& step) { return step.written >= stop->written; });
  results.resize(std::min(results.size(), static_cast<std::size_t>(first - steps.begin())));
  written.erase(written.begin() + static_cast<std::ptrdiff_t>(stop->written));
}

void Sequence::end_at_stopped_step() {
  written.resize(stop->written + 1);
  written.back().must_fail = true;
  written.back().value.reset();
}

void settle_sequences(const Interface& interface, const std::vector<Sequence*>& sequences, Oracle& oracle) {
  for (Sequence* sequence : sequences) sequence->plan(&oracle);
  for (std::vector<Sequence*> open = sequences;;) {
    std::erase_if(open, [](const Sequence* sequence) { return sequence->is_settled(); });
    if (open.empty()) return;
    std::vector<std::vector<Request>> calls;
    std::vector<Request> requests;
    calls.reserve(open.size());
    requests.reserve(open.size());
    for (const Sequence* sequence : open)
      requests.push_back(request_of_all(calls.emplace_back(requests_for(interface, sequence->steps))));
    const std::vector<Outcome> outcomes = oracle.ask(requests);
    for (std::size_t i = 0; i < open.size(); ++i) open[i]->take(outcomes[i], oracle);
  }
}

}  // namespace tickmark
