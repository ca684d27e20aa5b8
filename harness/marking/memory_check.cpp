#include "marking/memory_check.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "marking/sanitizer_report.hpp"

namespace tickmark {
namespace {

std::optional<SanitizerReport> report_in(const Outcome& outcome) {
  if (outcome.verdict == Verdict::load_failure) return read_sanitizer_report(outcome.output);
  return outcome.verdict == Verdict::crash ? read_sanitizer_report(outcome.detail) : std::nullopt;
}

[[noreturn]] void throw_unavailable(std::string_view why) {
  throw HarnessError("the spec's \"memory_errors: fail\" needs the sanitizers, which cannot run: " +
                     abbreviate(trim(why), 1000));
}

}  // namespace

MemoryCheck::MemoryCheck(const Exam& exam, const Builder& builder, const Submission& submission,
                         bool dropped_initialisers, const StandIns* stand_ins)
    : exam_(exam),
      builder_(builder),
      submission_(submission),
      has_sanitizers_(builder.has_sanitizers(submission.language)),
      dropped_initialisers_(dropped_initialisers),
      stand_ins_(stand_ins) {}

Outcome MemoryCheck::run(const Case& one) {
  if (!session_) {
    build_ = builder_.build(submission_.language, submission_.solution.content, submission_.companions,
                            exam_.leaks_fail ? Checks::sanitizers_and_leaks : Checks::sanitizers);
    if (stand_ins_ != nullptr && build_.with_stand_ins) {
      std::set<std::string> names;
      for (const Function* function : stand_ins_->functions) names.insert(function->name);
      build_ = build_.with_stand_ins(names);
    }
    if (!build_.runnable) throw_unavailable(build_.problems.back().message);
    session_ = dropped_initialisers_ ? start_what_loads(build_, exam_.limits) : build_.runnable->start(exam_.limits);
  }
  Request request = one.request();
  request.stand_ins = stand_ins_;
  Outcome outcome = session_->run_one(request);
  // A global variable's initialiser may make an error, and that is the student's.
  if (outcome.verdict == Verdict::load_failure && !report_in(outcome))
    throw_unavailable(outcome.detail + '\n' + outcome.output);
  return outcome;
}

bool MemoryCheck::fails(const Case& passed) {
  return exam_.memory_errors_fail && has_sanitizers_ && report_in(run(passed));
}

bool MemoryCheck::explain(const Case& failed, CaseDetail& failure) {
  if (!has_sanitizers_ || unavailable_) return false;
  try {
    const Outcome outcome = run(failed);
    const auto report = report_in(outcome);
    if (!report) return !outcome.reached_limit();
    if (!lines_.contains(report->addresses)) lines_[report->addresses] = build_.runnable->line_at(report->addresses);
    failure.line = lines_[report->addresses];
    const std::string place = failure.line > 0 ? fmt::format("{}:{}", build_.file, failure.line) : build_.file;
    failure.detail += fmt::format("\n{}: {}", place, report->kind);
  } catch (const HarnessError&) {
    // The verdict stands without an explanation.
    unavailable_ = true;
  }
  return !unavailable_;
}

void MemoryCheck::forget() {
  if (session_) session_->forget();
}

}  // namespace tickmark
