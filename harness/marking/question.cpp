#include "marking/question.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/hash.hpp"
#include "marking/absent.hpp"
#include "marking/judge.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kListedFailuresKept = 20;
constexpr std::size_t kGeneratedFailuresKept = 2;
/// As many different ones as feedback shows.
constexpr std::size_t kMemoryErrorsExplained = 3;

/// How one mistake fails differs between languages: what throws in one crashes in another.
std::string answer_class(const Case& one, const Outcome& outcome, Verdict verdict) {
  if (verdict == Verdict::passed) return "right";
  if (verdict == Verdict::wrong_answer || (outcome.has_value() && verdict != Verdict::memory_error))
    return 'v' + one.canonical(outcome.value);
  if (verdict == Verdict::exception || verdict == Verdict::crash) return "fails";
  return outcome.reached_limit() ? "never ends" : std::string(verdict_id(verdict));
}

class GroupRun {
 public:
  GroupRun(const KeyGroup& group, const Limits& limits, const QuestionAids& aids)
      : group_(group), limits_(limits), aids_(aids) {
    result.verdicts.assign(group.cases.size(), Verdict::not_run);
  }

  void run(const KeyQuestion& question, Session& student) {
    judge_cases(question, group_, student, aids_.reference, std::bind_front(&GroupRun::record, this));
  }

  void shrink(Session& student) {
    if (!result.smallest) return;
    const std::size_t index = result.smallest->index;
    smallest_ = group_.cases[index];
    auto found = aids_.counterexamples->shrink_failure(*smallest_, result.smallest->verdict, student, *aids_.reference);
    if (!found) return;
    result.smallest = std::move(found->detail);
    result.smallest->index = index;
    smallest_ = std::move(found->smaller);
  }

  void explain_memory_errors() {
    std::set<std::string> explanations;
    const auto explain = [&](const Case& failed, CaseDetail& failure) {
      if (failure.verdict != Verdict::crash && failure.verdict != Verdict::memory_error) return true;
      if (!aids_.memory->explain(failed, failure)) return false;
      explanations.insert(failure.detail);
      return explanations.size() < kMemoryErrorsExplained;
    };
    if (result.smallest && !explain(*smallest_, *result.smallest)) return;
    for (CaseDetail& failure : result.failures) {
      if (!explain(*group_.cases[failure.index], failure)) return;
    }
  }

  GroupResult result;
  Digest answers;
  std::set<std::string> absent;
  std::set<std::string> proven;
  bool near_limit = false;
  std::set<std::string> refused;

 private:
  /// Gives whether the group goes on.
  bool record(std::size_t index, const Outcome& outcome, Verdict verdict) {
    const Case& one = *group_.cases[index];
    const bool may_be_right = verdict == Verdict::passed || verdict == Verdict::unjudged;
    if (may_be_right && aids_.memory != nullptr && aids_.memory->fails(one)) verdict = Verdict::memory_error;
    if (aids_.arguments != nullptr && !group_.voided.contains(index)) aids_.arguments->note(one, outcome);
    result.verdicts[index] = verdict;
    answers.add(answer_class(one, outcome, verdict));
    note_refusal(outcome.misbehaviour.empty() && !may_be_right ? outcome.refused : outcome.misbehaviour);
    if (verdict == Verdict::passed) {
      near_limit = near_limit || outcome.near_limit;
      return true;
    }
    if (met_absent_function(outcome)) absent.insert(one.blamed(outcome));
    proven.merge(one.proven_before(outcome));
    keep_detail(index, outcome, verdict);
    if (group_.voided.contains(index) || !outcome.reached_limit()) return true;
    return group_.spec->scoring == Scoring::each && (!outcome.timed_out() || ++timeouts_ < limits_.timeouts_per_group);
  }

  /// The student reads these, and a solution could spell out a hidden input by its choice of actions.
  void note_refusal(const std::string& action) {
    if (!action.empty()) refused.insert(group_.spec->hidden ? "an action in a hidden case" : action);
  }

  void keep_detail(std::size_t index, const Outcome& outcome, Verdict verdict) {
    const Case& one = *group_.cases[index];
    const bool generated = group_.spec->is_generated();
    // A voided failure takes no place from one that counts.
    std::size_t& already_kept = group_.voided.contains(index) ? voided_kept_ : kept_;
    const bool kept = already_kept++ < (generated ? kGeneratedFailuresKept : kListedFailuresKept);
    const bool smallest = generated && !group_.voided.contains(index) &&
                          (!result.smallest || one.text().size() < group_.cases[result.smallest->index]->text().size());
    if (!kept && !smallest) return;
    CaseDetail detail = one.explain(outcome, verdict, aids_.reference);
    detail.index = index;
    if (verdict == Verdict::memory_error) detail.detail = "a sanitizer found an error, and this exam counts those";
    if (smallest) result.smallest = detail;
    if (kept) result.failures.push_back(std::move(detail));
  }

  const KeyGroup& group_;
  const Limits& limits_;
  const QuestionAids& aids_;
  /// The case that `result.smallest` is about, once shrinking has been tried.
  std::shared_ptr<const Case> smallest_;
  std::int64_t timeouts_ = 0;
  std::size_t kept_ = 0;
  std::size_t voided_kept_ = 0;
};

}  // namespace

QuestionResult run_question(const KeyQuestion& question, const Limits& limits, Session& student,
                            const QuestionAids& aids) {
  QuestionResult result{.id = question.spec->id};
  std::vector<GroupRun> runs;
  runs.reserve(question.groups.size());
  for (const KeyGroup& group : question.groups) runs.emplace_back(group, limits, aids);
  for (const bool hidden : {false, true}) {
    std::vector<GroupRun*> chosen;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (question.groups[i].spec->hidden == hidden) chosen.push_back(&runs[i]);
    }
    for (GroupRun* run : chosen) run->run(question, student);
    // Only after every verdict is in, so that shrinking cannot change one.
    for (GroupRun* run : chosen) {
      if (aids.counterexamples != nullptr) run->shrink(student);
      if (aids.counterexamples != nullptr && aids.memory != nullptr) run->explain_memory_errors();
    }
    student.forget();
    if (aids.memory != nullptr) aids.memory->forget();
  }
  Digest answers;
  std::set<std::string> absent;
  std::set<std::string> proven;
  for (GroupRun& run : runs) {
    absent.merge(run.absent);
    proven.merge(run.proven);
    answers.add(run.answers.hex());
    result.near_limit = result.near_limit || run.near_limit;
    result.refused.insert(result.refused.end(), run.refused.begin(), run.refused.end());
    result.groups.push_back(std::move(run.result));
  }
  result.absent.assign(absent.begin(), absent.end());
  result.proven.assign(proven.begin(), proven.end());
  result.fingerprint = answers.hex();
  return result;
}

bool has_failure(const QuestionResult& question) {
  return std::ranges::any_of(question.groups, [](const GroupResult& group) {
    return std::ranges::any_of(
        group.verdicts, [](Verdict verdict) { return verdict != Verdict::passed && verdict != Verdict::unjudged; });
  });
}

bool gave_an_answer(const QuestionResult& question) {
  return std::ranges::any_of(question.groups, [](const GroupResult& group) {
    return std::ranges::any_of(
        group.verdicts, [](Verdict verdict) { return verdict == Verdict::passed || verdict == Verdict::wrong_answer; });
  });
}

}  // namespace tickmark
