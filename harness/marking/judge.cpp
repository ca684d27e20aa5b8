#include "marking/judge.hpp"

#include <fmt/format.h>

#include <set>

#include "base/errors.hpp"

namespace tickmark {

Request quick_request(const Case& one) {
  Request request = one.request();
  request.is_right = [&one](const Outcome& outcome) { return one.judge(outcome, nullptr) == Verdict::passed; };
  return request;
}

void judge_cases(const KeyQuestion& question, const KeyGroup& group, Session& solution, Oracle* reference,
                 const Judged& judged) {
  std::vector<Request> requests;
  requests.reserve(group.cases.size());
  for (const auto& one : group.cases) requests.push_back(quick_request(*one));
  solution.run(requests, [&](std::size_t index, const Outcome& outcome) {
    try {
      return judged(index, outcome, group.cases[index]->judge(outcome, reference));
    } catch (const HarnessError& error) {
      // By number, since the student reads this too and the case may be hidden.
      const std::string name = group.spec->name.empty() ? "" : ", group \"" + group.spec->name + '"';
      throw HarnessError(fmt::format("{} (question {}{}, case {})", error.what(), question.spec->id, name, index + 1));
    }
  });
}

void settle_expected_errors(const AnswerKey& key, std::vector<QuestionResult>& questions) {
  std::set<std::string> examined;
  std::set<std::string> proven;
  for (const QuestionResult& question : questions) proven.insert(question.proven.begin(), question.proven.end());
  for_each_case(key, [&](const Case& one, std::size_t q, std::size_t g, std::size_t index) {
    GroupResult& group = questions[q].groups[g];
    if (index == 0)
      std::erase_if(group.failures, [](const CaseDetail& old) { return old.verdict == Verdict::unearned_error; });
    const std::set<std::string> subjects = one.proves();
    examined.insert(subjects.begin(), subjects.end());
    const Verdict verdict = group.verdicts[index];
    if (verdict == Verdict::passed || verdict == Verdict::unjudged || verdict == Verdict::unearned_error)
      proven.insert(subjects.begin(), subjects.end());
  });
  for_each_case(key, [&](const Case& one, std::size_t q, std::size_t g, std::size_t index) {
    GroupResult& group = questions[q].groups[g];
    Verdict& verdict = group.verdicts[index];
    if (!one.must_fail() || (verdict != Verdict::passed && verdict != Verdict::unearned_error)) return;
    // A kit may hold none of a function's ordinary cases.
    const bool earned = proven.contains(one.subject()) || !examined.contains(one.subject());
    verdict = earned ? Verdict::passed : Verdict::unearned_error;
    if (earned || !group.failures.empty()) return;
    const std::string why =
        "it failed as it should, but that counts only once " + one.subject() + " also passes a case that has a value";
    Outcome outcome = one.right_outcome();
    outcome.detail = why;
    group.failures.emplace_back(one.explain(outcome, verdict, nullptr)).index = index;
  });
}

}  // namespace tickmark
