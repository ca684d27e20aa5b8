#include "feedback/failures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "base/hash.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostFailuresShown = 3;
constexpr std::size_t kMostOthersListed = 20;

bool has_failed(Verdict verdict, std::size_t index, const GroupScore& score) {
  return verdict != Verdict::passed && verdict != Verdict::unjudged && !std::ranges::binary_search(score.voided, index);
}

/// Each wrong answer teaches something new, but the same crash twice does not.
bool repeats_one_of(const std::vector<const CaseDetail*>& shown, const CaseDetail& failure) {
  return failure.verdict != Verdict::wrong_answer && std::ranges::any_of(shown, [&](const CaseDetail* other) {
           return other->verdict == failure.verdict && other->detail == failure.detail && other->line == failure.line;
         });
}

bool says_the_same(const CaseDetail& a, const CaseDetail& b) {
  const auto said = [](const CaseDetail& one) {
    return std::tie(one.verdict, one.call, one.expected, one.returned, one.detail, one.output, one.line);
  };
  return said(a) == said(b);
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
    if (!repeats_one_of(shown, *failure) && shown.size() < kMostFailuresShown) shown.push_back(failure);
  }
  return shown;
}

std::vector<OtherFailure> other_failures(const GroupOutline& group, const GroupResult& result, const GroupScore& score,
                                         const std::vector<const CaseDetail*>& shown) {
  std::vector<OtherFailure> others;
  for (std::size_t i = 0; i < result.verdicts.size() && others.size() < kMostOthersListed; ++i) {
    const Verdict verdict = result.verdicts[i];
    if (!has_failed(verdict, i, score) || is_general(verdict) || verdict == Verdict::not_run) continue;
    if (std::ranges::count(shown, i, &CaseDetail::index) > 0) continue;
    others.push_back({group.cases[i].text, verdict});
    const auto stored = std::ranges::find(result.failures, i, &CaseDetail::index);
    if (stored != result.failures.end() && !repeats_one_of(shown, *stored)) others.back().detail = *stored;
  }
  return others;
}

/// "2 more cases failed (1 wrong answer, 1 crash)", and how many were not run.
std::vector<std::string> count_the_rest(const std::vector<Verdict>& failed,
                                        const std::vector<const CaseDetail*>& shown) {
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
  std::vector<std::string> sentences;
  if (total > 0)
    sentences.push_back(
        fmt::format("{} failed: {}.", counted(total, shown.empty() ? "case" : "more case"), join(kinds, ", ")));
  if (not_run > 0) sentences.push_back(counted(not_run, "case") + " not run, because the group had reached a limit.");
  return sentences;
}

void add_once(std::vector<std::string>& items, std::string_view item) {
  if (std::ranges::find(items, item) == items.end()) items.emplace_back(item);
}

/// Few failures are stored, so a case of several steps may have to go by another that failed in the same way.
const std::string& at_fault(const GroupOutline& outline, const GroupResult& group, std::size_t index) {
  auto stored = std::ranges::find(group.failures, index, &CaseDetail::index);
  if (stored == group.failures.end())
    stored = std::ranges::find(group.failures, group.verdicts[index], &CaseDetail::verdict);
  const bool is_known =
      stored != group.failures.end() && !stored->blamed.empty() && stored->verdict != Verdict::unearned_error;
  return is_known ? stored->blamed : outline.cases[index].subject;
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
std::string cause_heading(Verdict verdict, const std::vector<std::string>& subjects, const StudentResult& student) {
  if (verdict == Verdict::load_failure) return "Not run, because the solution could not be loaded.";
  if (verdict == Verdict::does_not_compile && nothing_compiled(student))
    return "Not run, because the file does not compile.";
  return fmt::format("{}: {}", capitalised(verdict_text(verdict)), join_words(subjects, "and"));
}

}  // namespace

bool is_general(Verdict verdict) {
  return verdict == Verdict::not_implemented || verdict == Verdict::wrong_signature ||
         verdict == Verdict::does_not_compile || verdict == Verdict::load_failure ||
         verdict == Verdict::unearned_error || verdict == Verdict::rule_broken;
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

std::optional<CaseDetail> unstored_failure(const GroupOutline& outline, const GroupResult& result,
                                           const GroupScore& score) {
  std::optional<CaseDetail> shortest;
  for (std::size_t i = 0; i < std::min(result.verdicts.size(), outline.cases.size()); ++i) {
    const Verdict verdict = result.verdicts[i];
    if (!has_failed(verdict, i, score) || is_general(verdict) || verdict == Verdict::not_run) continue;
    const std::string& call = outline.cases[i].text;
    if (!shortest || call.size() < shortest->call.size()) shortest = {.index = i, .verdict = verdict, .call = call};
  }
  return shortest;
}

bool is_unattempted(const StudentResult& result) {
  if (result.status != Status::marked) return false;
  if (result.is_starter || result.submission_sha256 == sha256("")) return true;
  if (!result.source.empty() && trim(result.source).empty()) return true;
  if (!result.compiled || std::ranges::count(result.flags, std::string(flag::kFunctionNotFound)) > 0) return false;
  return std::ranges::all_of(result.questions, [](const QuestionResult& question) {
    return std::ranges::all_of(question.groups, [](const GroupResult& group) {
      return std::ranges::count(group.verdicts, Verdict::not_implemented) == std::ssize(group.verdicts);
    });
  });
}

bool FailureChooser::is_news(const std::string& detail) {
  const bool from_the_build = std::ranges::any_of(
      student_.build_problems, [&](const BuildProblem& problem) { return contains(problem.message, trim(detail)); });
  return !trim(detail).empty() && !from_the_build && told_.insert(detail).second;
}

std::vector<Cause> FailureChooser::causes(const QuestionOutline& question, const QuestionResult& result,
                                          const QuestionScore& score) {
  std::map<Verdict, std::vector<std::string>> subjects;
  std::map<Verdict, std::vector<std::string>> details;
  for (std::size_t g = 0; g < result.groups.size(); ++g) {
    const GroupResult& group = result.groups[g];
    for (std::size_t i = 0; i < group.verdicts.size(); ++i) {
      const Verdict verdict = group.verdicts[i];
      if (is_general(verdict) && has_failed(verdict, i, score.groups[g]))
        add_once(subjects[verdict], at_fault(question.groups[g], group, i));
    }
    for (const CaseDetail* failure : standing_failures(group, score.groups[g])) {
      add_once(details[failure->verdict], failure->detail);
      if (failure->verdict == Verdict::load_failure) add_once(details[failure->verdict], failure->output);
    }
  }
  std::vector<Cause> found;
  for (const auto& [verdict, names] : subjects) {
    Cause& cause = found.emplace_back(Cause{cause_heading(verdict, names, student_)});
    for (const std::string& detail : details[verdict]) {
      if (cause.details.size() < kMostFailuresShown && is_news(detail)) cause.details.push_back(detail);
    }
  }
  return found;
}

void FailureChooser::add_failures(const std::string& question, const GroupOutline& outline, const GroupResult& result,
                                  const GroupScore& score, GroupFeedback& group) {
  std::vector<const CaseDetail*> shown = failures_to_show(outline, result, score);
  if (shown.empty()) {
    if (auto example = unstored_failure(outline, result, score)) shown = {&unstored_.emplace_back(std::move(*example))};
  }
  for (const CaseDetail* detail : shown) {
    Failure failure{*detail, detail == standing_smallest(result, score), explained_.size() + 1};
    const auto same =
        std::ranges::find_if(explained_, [&](const auto& one) { return says_the_same(*one.first, *detail); });
    if (same != explained_.end()) failure.repeats = same->second;
    explained_.emplace_back(
        detail,
        Failure::Earlier{failure.number, "question " + question + (outline.name.empty() ? "" : ", " + outline.name)});
    group.failures.push_back(std::move(failure));
  }
  std::vector<Verdict> failed = failed_verdicts(result, score);
  if (outline.generated && !shown.empty()) {
    // The smallest input stands for all of a generated group's failures, and the heading counts them.
    std::erase_if(failed, [](Verdict verdict) { return verdict != Verdict::not_run; });
  } else {
    group.others = other_failures(outline, result, score, shown);
  }
  group.remarks = count_the_rest(failed, shown);
  for (const CaseDetail* failure : standing_failures(result, score)) {
    if (group.line == 0) group.line = failure->line;
  }
}

}  // namespace tickmark
