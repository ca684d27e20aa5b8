#include "marking/memory_check.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/registry.hpp"
#include "sandbox/grants.hpp"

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

MemoryCheck::MemoryCheck(const ExamContext& context, const Submission& submission)
    : context_(context), submission_(submission) {
  const Language* language = find_language(submission.language);
  if (language != nullptr && language->info().has_sanitizers) file_ = language->solution_name(context.exam.interface);
}

Outcome MemoryCheck::run(const KeyCase& key_case) {
  if (!session_) {
    Build build = context_.builder.build(submission_.language, submission_.solution.content, submission_.companions,
                                         Checks::sanitizers);
    if (!build.plugin) throw_unavailable(build.compilation.problems.back().message);
    session_.emplace(context_.runners, plugin_.emplace(std::move(*build.plugin)));
  }
  Outcome outcome = session_->run({key_case.function, key_case.arguments});
  // A global variable's initialiser may make an error, and that is the student's.
  if (outcome.verdict == Verdict::load_failure && !report_in(outcome))
    throw_unavailable(outcome.detail + '\n' + outcome.output);
  return outcome;
}

bool MemoryCheck::fails(const KeyCase& key_case) {
  return context_.exam.memory_errors_fail && !file_.empty() && report_in(run(key_case));
}

bool MemoryCheck::explain(const KeyCase& key_case, CaseDetail& failure) {
  if (file_.empty() || unavailable_) return false;
  try {
    const Outcome outcome = run(key_case);
    const auto report = report_in(outcome);
    if (!report) return !outcome.reached_limit();
    failure.line = line_of(*report);
    const std::string place = failure.line > 0 ? fmt::format("{}:{}", file_, failure.line) : file_;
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

// The sanitizers would start this tool themselves, but a plugin may start nothing.
int MemoryCheck::line_of(const SanitizerReport& report) {
  const auto [known, is_new] = lines_.try_emplace(report.addresses, 0);
  const fs::path tool = find_program("addr2line");
  if (!is_new || !plugin_ || tool.empty() || report.addresses.empty()) return known->second;
  Job job{.command = {tool, "--basenames", "-e", "plugin.so"},
          .folder = plugin_->folder->path(),
          .readable = installation_paths(tool)};
  job.command.insert(job.command.end(), report.addresses.begin(), report.addresses.end());
  const Limits usual;
  const ToolRun places = run_tool(context_.sandbox, job, usual.compile_ms, usual.compile_memory_bytes);
  for (const std::string_view line : split_lines(places.output)) {
    if (!line.starts_with(file_ + ':')) continue;
    const auto number = parse_integer(split(line.substr(file_.size() + 1), ' ')[0]);
    if (number) return known->second = static_cast<int>(*number);
  }
  return 0;
}

}  // namespace tickmark
