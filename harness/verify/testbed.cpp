#include "verify/testbed.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "key/record.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestShown = 200;

}  // namespace

Testbed::Testbed(AnswerKey answer_key, Builders exam_builders, const Reference& exam_reference, const Cache& cache,
                 unsigned job_count)
    : key(std::move(answer_key)),
      exam(*key.exam),
      builders(std::move(exam_builders)),
      reference(exam_reference),
      jobs(job_count),
      outline(outline_of(key)),
      cache_(cache),
      marker_(key, builders, reference, cache, false) {}

Testbed Testbed::with_seed(const std::string& seed) const {
  return {make_key(exam, reference, cache_, seed), builders, reference, cache_, 1};
}

Marked Testbed::mark(const Submission& submission, const StudentResult* earlier) const {
  StudentResult result = marker_.mark({}, submission, earlier);
  if (result.status != Status::marked) throw HarnessError(result.reason);
  Score score = score_student(outline, result, {});
  return {std::move(result), std::move(score)};
}

Marked Testbed::mark_reference(const Mistake* mistake) const {
  std::vector<Submission> files;
  for (const Exam& part : exam.each_file()) {
    const bool lies_here = std::ranges::any_of(part.mistakes, [&](const Mistake& one) { return &one == mistake; });
    const std::optional<ExaminerSolution>& own = lies_here ? mistake->solution : part.reference;
    files.push_back(own ? as_submission(own->language, {fs::path(own->path).filename(), own->content}, own->companions)
                        : Submission());
  }
  return mark(as_submission(exam, std::move(files)));
}

std::size_t Testbed::check_each(std::size_t count, Section& section,
                                const std::function<void(std::size_t, Section&)>& check) const {
  std::vector<Section> parts(count);
  for_each_in_parallel(count, jobs, [&](std::size_t index) {
    try {
      check(index, parts[index]);
    } catch (const HarnessError& error) {
      parts[index].findings.push_back({Finding::Kind::unchecked, {exam.path}, error.what()});
    }
  });
  std::size_t sound = 0;
  for (Section& part : parts) {
    if (part.count(Finding::Kind::warning) == part.findings.size()) ++sound;
    for (Finding& finding : part.findings) {
      // One missing compiler is one message.
      const bool repeated = finding.kind == Finding::Kind::unchecked &&
                            std::ranges::count(section.findings, finding.text, &Finding::text) > 0;
      if (!repeated) section.findings.push_back(std::move(finding));
    }
  }
  return sound;
}

std::string Testbed::shown(const Fraction& mark, const Fraction& full) const {
  return mark_text(mark, full, exam.decimals);
}

bool Testbed::agrees(const Fraction& stated, const Fraction& earned, const Fraction& full) const {
  return stated == earned || stated == Fraction::parse(shown(earned, full));
}

std::string problems_text(const std::vector<BuildProblem>& problems) {
  std::string text;
  for (const BuildProblem& problem : problems) text.append("\n").append(trim(problem.message));
  return text;
}

std::string first_failure(const StudentResult& result) {
  if (!result.compiled) return problems_text(result.build_problems);
  for (const QuestionResult& question : result.questions) {
    for (const GroupResult& group : question.groups) {
      if (group.failures.empty()) continue;
      const CaseDetail& failure = group.failures[0];
      return fmt::format("\nit first fails in question {}, on {}: {}{}{}", question.id,
                         abbreviate(failure.call, kLongestShown), verdict_text(failure.verdict),
                         failure.detail.empty() ? "" : ": ", abbreviate(failure.detail, kLongestShown));
    }
  }
  return "";
}

}  // namespace tickmark
