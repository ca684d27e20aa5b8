#include "marking/judge.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestValue = 4000;
constexpr std::size_t kLongestOutput = 2000;

/// Calls `visit(key_case, group_result, index)` for every case.
template <typename Visit>
void for_each_case(const AnswerKey& key, std::vector<QuestionResult>& questions, Visit visit) {
  for (std::size_t q = 0; q < questions.size(); ++q) {
    for (std::size_t g = 0; g < questions[q].groups.size(); ++g) {
      const std::vector<KeyCase>& cases = key.questions[q].groups[g].cases;
      for (std::size_t i = 0; i < cases.size(); ++i) visit(cases[i], questions[q].groups[g], i);
    }
  }
}

}  // namespace

Verdict judge(const Interface& exam, const Group& group, const KeyCase& key_case, const Outcome& outcome,
              Oracle& oracle) {
  if (!key_case.expected) {
    if (outcome.verdict == Verdict::exception) return Verdict::passed;
    return outcome.has_value() ? Verdict::wrong_answer : outcome.verdict;
  }
  if (!outcome.has_value()) return outcome.verdict;
  if (!group.open_ended) {
    const bool same =
        matches(*key_case.function->signature.result, *key_case.expected, outcome.value, group.comparison);
    return same ? Verdict::passed : Verdict::wrong_answer;
  }
  // The judge accepted exactly these bytes when the key was made.
  if (outcome.value == *key_case.expected) return Verdict::passed;
  if (!group.accept) return Verdict::unjudged;
  return oracle.accepts(exam.functions[*group.accept], key_case.arguments, outcome.value) ? Verdict::passed
                                                                                          : Verdict::wrong_answer;
}

CaseDetail describe_case(const Group& group, const KeyCase& key_case, const Outcome& outcome, Verdict verdict) {
  const Type& type = *key_case.function->signature.result;
  CaseDetail detail{.verdict = verdict,
                    .call = abbreviate(key_case.call, kLongestValue),
                    .detail = outcome.detail,
                    .output = abbreviate(outcome.output, kLongestOutput)};
  if (verdict == Verdict::wrong_answer && key_case.expected && !group.open_ended) {
    Difference difference = find_difference(type, *key_case.expected, outcome.value, group.comparison);
    detail.expected = cut_around(difference.expected, difference.expected_offset, kLongestValue);
    detail.returned = cut_around(difference.returned, difference.returned_offset, kLongestValue);
    detail.expected_offset = difference.expected_offset;
    detail.returned_offset = difference.returned_offset;
    detail.detail = std::move(difference.description);
    return detail;
  }
  detail.expected = key_case.expected ? abbreviate(show(type, *key_case.expected), kLongestValue) : "error";
  if (outcome.has_value()) detail.returned = abbreviate(show(type, outcome.value), kLongestValue);
  if (verdict == Verdict::wrong_answer) {
    detail.detail = key_case.expected
                        ? "several answers are right, such as the one expected, but this is not among them"
                        : "the call should fail with an error, but it returned a value";
  }
  return detail;
}

void settle_expected_errors(const AnswerKey& key, std::vector<QuestionResult>& questions) {
  std::set<const Function*> examined;
  std::set<const Function*> proven;
  for_each_case(key, questions, [&](const KeyCase& key_case, GroupResult& group, std::size_t index) {
    if (index == 0)
      std::erase_if(group.failures, [](const CaseDetail& old) { return old.verdict == Verdict::unearned_error; });
    if (!key_case.expected) return;
    examined.insert(key_case.function);
    const Verdict verdict = group.verdicts[index];
    if (verdict == Verdict::passed || verdict == Verdict::unjudged) proven.insert(key_case.function);
  });
  for_each_case(key, questions, [&](const KeyCase& key_case, GroupResult& group, std::size_t index) {
    Verdict& verdict = group.verdicts[index];
    if (key_case.expected || (verdict != Verdict::passed && verdict != Verdict::unearned_error)) return;
    // A kit may hold none of a function's ordinary cases.
    const bool earned = proven.contains(key_case.function) || !examined.contains(key_case.function);
    verdict = earned ? Verdict::passed : Verdict::unearned_error;
    if (earned || !group.failures.empty()) return;
    group.failures.push_back({.index = index,
                              .verdict = verdict,
                              .call = abbreviate(key_case.call, kLongestValue),
                              .expected = "error",
                              .detail = "it failed as it should, but that counts only once " + key_case.function->name +
                                        " also passes a case that has a value"});
  });
}

}  // namespace tickmark
