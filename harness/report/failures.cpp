#include "report/failures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/case_text.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostFailuresShown = 3;
constexpr std::size_t kCauseLines = 20;

bool has_failed(Verdict verdict, std::size_t index, const GroupScore& score) {
  return verdict != Verdict::passed && verdict != Verdict::unjudged && !std::ranges::binary_search(score.voided, index);
}

std::vector<const CaseDetail*> failures_to_show(const GroupOutline& group, const GroupResult& result,
                                                const GroupScore& score) {
  std::vector<const CaseDetail*> candidates = standing_failures(result, score);
  std::erase_if(candidates, [](const CaseDetail* failure) { return is_general(failure->verdict); });
  if (group.generated) {
    const CaseDetail* smallest = standing_smallest(result, score);
    if (smallest != nullptr && !is_general(smallest->verdict)) return {smallest};
    if (candidates.empty()) return {};
    return {*std::ranges::min_element(candidates, {}, [](const CaseDetail* failure) { return failure->call.size(); })};
  }
  std::vector<const CaseDetail*> shown;
  for (const CaseDetail* failure : candidates) {
    // Each wrong answer teaches something new, but the same crash twice does not.
    const bool repeats =
        failure->verdict != Verdict::wrong_answer && std::ranges::any_of(shown, [&](const CaseDetail* other) {
          return other->verdict == failure->verdict && other->detail == failure->detail && other->line == failure->line;
        });
    if (!repeats && shown.size() < kMostFailuresShown) shown.push_back(failure);
  }
  return shown;
}

/// "2 more cases failed (1 wrong answer, 1 crash)", and how many were not run.
std::string remainder_text(const std::vector<Verdict>& failed, const std::vector<const CaseDetail*>& shown) {
  std::map<Verdict, std::size_t> counts;
  for (const Verdict verdict : failed) {
    if (!is_general(verdict)) ++counts[verdict];
  }
  const std::size_t not_run = std::exchange(counts[Verdict::not_run], 0);
  for (const CaseDetail* failure : shown)
    counts[failure->verdict] -= std::min<std::size_t>(counts[failure->verdict], 1);
  std::erase_if(counts, [](const auto& entry) { return entry.second == 0; });
  std::size_t total = 0;
  std::vector<std::string> kinds;
  for (const auto& [verdict, count] : counts) {
    total += count;
    kinds.push_back(fmt::format("{}{}", verdict_text(verdict), counts.size() > 1 ? fmt::format(" x{}", count) : ""));
  }
  std::string text;
  if (total > 0)
    text += fmt::format("{} failed: {}.\n", counted(total, shown.empty() ? "case" : "more case"), join(kinds, ", "));
  if (not_run > 0)
    text += fmt::format("{} not run, because the group had reached a limit.\n", counted(not_run, "case"));
  return text;
}

struct Cause {
  std::vector<std::string> functions;
  std::vector<std::string> details;
};

void add_once(std::vector<std::string>& items, std::string_view item) {
  if (std::ranges::find(items, item) == items.end()) items.emplace_back(item);
}

bool nothing_compiled(const StudentResult& student) {
  for (const QuestionResult& question : student.questions) {
    for (const GroupResult& group : question.groups) {
      if (std::ranges::count(group.verdicts, Verdict::does_not_compile) < std::ssize(group.verdicts)) return false;
    }
  }
  return std::ranges::all_of(student.build_problems,
                             [](const BuildProblem& problem) { return problem.set_aside.empty(); });
}

// Where the whole file is at fault, naming functions would blame ones that may be right.
std::string cause_heading(Verdict verdict, const Cause& cause, const StudentResult& student) {
  if (verdict == Verdict::load_failure) return "Not run, because the solution could not be loaded.";
  if (verdict == Verdict::does_not_compile && nothing_compiled(student))
    return "Not run, because the file does not compile.";
  return fmt::format("{}: {}", capitalised(verdict_text(verdict)), printable_line(join_words(cause.functions, "and")));
}

}  // namespace

bool is_general(Verdict verdict) {
  return verdict == Verdict::not_implemented || verdict == Verdict::wrong_signature ||
         verdict == Verdict::does_not_compile || verdict == Verdict::load_failure || verdict == Verdict::unearned_error;
}

std::vector<Verdict> failed_verdicts(const GroupResult& result, const GroupScore& score) {
  std::vector<Verdict> failed;
  for (std::size_t i = 0; i < result.verdicts.size(); ++i) {
    if (has_failed(result.verdicts[i], i, score)) failed.push_back(result.verdicts[i]);
  }
  return failed;
}

std::vector<const CaseDetail*> standing_failures(const GroupResult& result, const GroupScore& score) {
  std::vector<const CaseDetail*> standing;
  for (const CaseDetail& failure : result.failures) {
    if (has_failed(failure.verdict, failure.index, score)) standing.push_back(&failure);
  }
  return standing;
}

const CaseDetail* standing_smallest(const GroupResult& result, const GroupScore& score) {
  const auto& smallest = result.smallest;
  return smallest && has_failed(smallest->verdict, smallest->index, score) ? &*smallest : nullptr;
}

bool FailureTeller::is_news(const std::string& detail) {
  const bool from_the_build = std::ranges::any_of(
      student_.build_problems, [&](const BuildProblem& problem) { return contains(problem.message, trim(detail)); });
  return !trim(detail).empty() && !from_the_build && told_.insert(detail).second;
}

std::string FailureTeller::general_causes(const QuestionOutline& question, const QuestionResult& result,
                                          const QuestionScore& score) {
  std::map<Verdict, Cause> causes;
  for (std::size_t g = 0; g < result.groups.size(); ++g) {
    const GroupResult& group = result.groups[g];
    for (std::size_t i = 0; i < group.verdicts.size(); ++i) {
      if (!is_general(group.verdicts[i]) || !has_failed(group.verdicts[i], i, score.groups[g])) continue;

      add_once(causes[group.verdicts[i]].functions, question.groups[g].cases[i].subject);
    }
    for (const CaseDetail* failure : standing_failures(group, score.groups[g])) {
      if (is_general(failure->verdict)) add_once(causes[failure->verdict].details, failure->detail);
    }
  }
  std::string text;
  for (const auto& [verdict, cause] : causes) {
    text += cause_heading(verdict, cause, student_) + '\n';
    std::size_t shown = 0;
    for (const std::string& detail : cause.details) {
      if (shown == kMostFailuresShown || !is_news(detail)) continue;
      text += indent(quotation(detail, kCauseLines), "  ");
      ++shown;
    }
  }
  return text;
}

std::string FailureTeller::particular_failures(const GroupOutline& group, const GroupResult& result,
                                               const GroupScore& score) {
  const std::vector<const CaseDetail*> shown = failures_to_show(group, result, score);
  std::vector<std::string> paragraphs;
  for (const CaseDetail* failure : shown) {
    std::string text = case_text(*failure, student_.file);
    paragraphs.push_back(told_.insert(text).second
                             ? std::move(text)
                             : call_row(*failure) +
                                   labelled("verdict", fmt::format("{}, as above", verdict_text(failure->verdict))));
  }
  std::vector<Verdict> failed = failed_verdicts(result, score);
  // The smallest input stands for all of a generated group's failures, and the heading counts them.
  if (group.generated && !shown.empty())
    std::erase_if(failed, [](Verdict verdict) { return verdict != Verdict::not_run; });
  return join(paragraphs, "\n") + remainder_text(failed, shown);
}

}  // namespace tickmark
