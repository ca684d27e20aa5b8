#include "key/reference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/bytes.hpp"
#include "base/escape.hpp"
#include "base/hash.hpp"

namespace tickmark {
namespace {

std::string pack(const std::vector<Outcome>& outcomes) {
  std::string bytes;
  for (const Outcome& outcome : outcomes) {
    append_plain(bytes, outcome.verdict);
    append_counted(bytes, outcome.value);
    append_counted(bytes, outcome.detail);
    append_counted(bytes, outcome.exception);
  }
  return bytes;
}

std::vector<Outcome> unpack(std::string_view bytes) {
  std::vector<Outcome> outcomes;
  for (ByteReader reader(bytes); !reader.rest().empty();) {
    Outcome& outcome = outcomes.emplace_back(Outcome{reader.plain<Verdict>()});
    outcome.value = reader.counted();
    outcome.detail = reader.counted();
    outcome.exception = reader.counted();
  }
  return outcomes;
}

}  // namespace

std::shared_ptr<const Runnable> build_examiners(const Builder& builder, const Limits& limits,
                                                const ExaminerSolution& solution, std::string_view what) {
  const Build build = builder.build(solution.language, solution.content, solution.companions, Checks::none);
  const std::string fault = build_fault(build, limits);
  if (fault.empty()) return build.runnable;
  builder.check_toolchain(solution.language);
  throw LocatedError(printable(
      fmt::format("{}: error: {}, {}, {}  fix: correct it\n", solution.place.text(), what, solution.path, fault)));
}

const Runnable& Reference::runnable() const {
  if (!exam_.reference)
    throw LocatedError(printable_line(exam_.path) + ": error: this spec has no reference to call\n");
  const std::scoped_lock lock(mutex_);
  if (runnable_) return *runnable_;
  std::map<std::string, std::shared_ptr<const Runnable>> built;
  for (std::size_t i = 0; const Exam& part : exam_.each_file()) {
    const Builder& builder = *builders_[i++];
    if (part.reference)
      built[part.interface.file] = build_examiners(builder, exam_.limits, *part.reference, "the reference");
  }
  const auto start = [built](const std::string& file, const Limits& limits) {
    return built.contains(file)
               ? built.at(file)->start(limits)
               : refusing_session({.verdict = Verdict::not_implemented, .detail = "there is no reference for " + file});
  };
  runnable_ = exam_.parts.empty() ? built.begin()->second : runnable_by_file(start);
  return *runnable_;
}

std::string Reference::digest() const {
  std::string all;
  for (std::size_t i = 0; const Exam& part : exam_.each_file()) {
    const Builder& builder = *builders_[i++];
    if (const auto& solution = part.reference)
      all += builder.digest(solution->language, solution->content, solution->companions);
  }
  return all;
}

std::vector<Outcome> ReferenceOracle::ask(std::span<const Request> requests) {
  if (requests.empty()) return {};
  if (!session_) session_ = reference_.runnable().start(limits_);
  std::vector<Outcome> outcomes(requests.size(), Outcome{Verdict::not_run});
  session_->run(requests, [&](std::size_t position, Outcome outcome) {
    outcomes[position] = std::move(outcome);
    return !outcomes[position].reached_limit();
  });
  return outcomes;
}

std::vector<Outcome> CachedOracle::ask(std::span<const Request> requests) {
  if (requests.empty()) return {};
  const std::string key = Digest().add("answers").add(reference_.digest()).add(digest_of(requests)).hex();
  if (const auto remembered = cache_.load(key)) return unpack(*remembered);
  std::vector<Outcome> outcomes = oracle_.ask(requests);
  if (std::ranges::none_of(outcomes, &Outcome::reached_limit)) cache_.store(key, pack(outcomes));
  return outcomes;
}

std::string digest_of(std::span<const Request> requests) {
  Digest digest;
  for (const Request& request : requests) {
    digest.add(request.callee());
    for (const Request& call : request.calls()) digest.add(call.arguments);
  }
  return digest.hex();
}

}  // namespace tickmark
