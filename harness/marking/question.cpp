#include "marking/question.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/hash.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kListedFailuresKept = 20;
constexpr std::size_t kGeneratedFailuresKept = 2;
/// As many different ones as feedback shows.
constexpr std::size_t kMemoryErrorsExplained = 3;

/// How one mistake fails differs between languages: what throws in one crashes in another.
std::string answer_class(const Group& group, const KeyCase& key_case, const Outcome& outcome, Verdict verdict) {
  if (verdict == Verdict::passed) return "right";
  if (outcome.has_value() && verdict != Verdict::memory_error)
    return 'v' + canonical_order(*key_case.function->signature.result, outcome.value, group.comparison);
  if (verdict == Verdict::exception || verdict == Verdict::crash) return "fails";
  return outcome.reached_limit() ? "never ends" : std::string(verdict_id(verdict));
}

class GroupRun {
 public:
  GroupRun(const ExamContext& context, const KeyGroup& group, Oracle& oracle, MemoryCheck* memory)
      : context_(context), group_(group), oracle_(oracle), memory_(memory) {
    result.verdicts.assign(group.cases.size(), Verdict::not_run);
  }

  void run(Session& student, const std::string& question) {
    std::vector<Invocation> requests;
    requests.reserve(group_.cases.size());
    for (const KeyCase& key_case : group_.cases) requests.push_back({key_case.function, key_case.arguments});
    student.run(requests, [&](std::size_t index, const Outcome& outcome) {
      try {
        return record(index, outcome);
      } catch (const HarnessError& error) {
        // By number, since the student reads this too and the case may be hidden.
        const std::string group = group_.spec->name.empty() ? "" : ", group \"" + group_.spec->name + '"';
        throw HarnessError(fmt::format("{} (question {}{}, case {})", error.what(), question, group, index + 1));
      }
    });
  }

  void shrink(const Counterexamples& counterexamples, Session& student) {
    if (!result.smallest) return;
    const std::size_t index = result.smallest->index;
    auto smaller =
        counterexamples.shrink_failure(*group_.spec, group_.cases[index], result.smallest->verdict, student, oracle_);
    if (!smaller) return;
    result.smallest = std::move(smaller->detail);
    result.smallest->index = index;
    shrunk_ = std::move(smaller->key_case);
  }

  void explain_memory_errors() {
    std::set<std::string> explanations;
    const auto explain = [&](const KeyCase& key_case, CaseDetail& failure) {
      if (failure.verdict != Verdict::crash && failure.verdict != Verdict::memory_error) return true;
      if (!memory_->explain(key_case, failure)) return false;
      explanations.insert(failure.detail);
      return explanations.size() < kMemoryErrorsExplained;
    };
    if (result.smallest && !explain(shrunk_.value_or(group_.cases[result.smallest->index]), *result.smallest)) return;
    for (CaseDetail& failure : result.failures) {
      if (!explain(group_.cases[failure.index], failure)) return;
    }
  }

  GroupResult result;
  Digest answers;
  bool near_limit = false;

 private:
  /// Gives whether the group goes on.
  bool record(std::size_t index, const Outcome& outcome) {
    const Group& spec = *group_.spec;
    const KeyCase& key_case = group_.cases[index];
    Verdict& verdict = result.verdicts[index] = judge(context_.exam.interface, spec, key_case, outcome, oracle_);
    const bool may_be_right = verdict == Verdict::passed || verdict == Verdict::unjudged;
    if (may_be_right && memory_ != nullptr && memory_->fails(key_case)) verdict = Verdict::memory_error;
    answers.add(answer_class(spec, key_case, outcome, verdict));
    if (verdict == Verdict::passed) {
      near_limit = near_limit || outcome.near_limit;
      return true;
    }
    keep_detail(index, outcome, verdict);
    if (key_case.voided || !outcome.reached_limit()) return true;
    return spec.scoring == Scoring::each &&
           (!outcome.timed_out() || ++timeouts_ < context_.exam.limits.timeouts_per_group);
  }

  void keep_detail(std::size_t index, const Outcome& outcome, Verdict verdict) {
    const Group& spec = *group_.spec;
    const KeyCase& key_case = group_.cases[index];
    const bool generated = spec.drawn || !spec.generations.empty();
    const bool kept = result.failures.size() < (generated ? kGeneratedFailuresKept : kListedFailuresKept);
    const bool smallest = generated && !key_case.voided &&
                          (!result.smallest || key_case.call.size() < group_.cases[result.smallest->index].call.size());
    if (!kept && !smallest) return;
    CaseDetail detail = describe_case(spec, key_case, outcome, verdict);
    detail.index = index;
    if (verdict == Verdict::memory_error) detail.detail = "a sanitizer found an error, and this exam counts those";
    if (smallest) result.smallest = detail;
    if (kept) result.failures.push_back(std::move(detail));
  }

  const ExamContext& context_;
  const KeyGroup& group_;
  Oracle& oracle_;
  MemoryCheck* memory_;
  /// The input of `result.smallest`, if it is none of the group's own.
  std::optional<KeyCase> shrunk_;
  std::int64_t timeouts_ = 0;
};

}  // namespace

QuestionResult run_question(const ExamContext& context, const KeyQuestion& question, Session& student, Oracle& oracle,
                            const Counterexamples* counterexamples, MemoryCheck* memory) {
  QuestionResult result{.id = question.spec->id};
  std::vector<GroupRun> runs;
  runs.reserve(question.groups.size());
  for (const KeyGroup& group : question.groups) runs.emplace_back(context, group, oracle, memory);
  for (const bool hidden : {false, true}) {
    std::vector<GroupRun*> chosen;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (question.groups[i].spec->hidden == hidden) chosen.push_back(&runs[i]);
    }
    for (GroupRun* run : chosen) run->run(student, result.id);
    // Only after every verdict is in, so that shrinking cannot change one.
    for (GroupRun* run : chosen) {
      if (counterexamples != nullptr) run->shrink(*counterexamples, student);
      if (counterexamples != nullptr && memory != nullptr) run->explain_memory_errors();
    }
    student.forget();
    if (memory != nullptr) memory->forget();
  }
  Digest answers;
  for (GroupRun& run : runs) {
    answers.add(run.answers.hex());
    result.near_limit = result.near_limit || run.near_limit;
    result.groups.push_back(std::move(run.result));
  }
  result.fingerprint = answers.hex();
  return result;
}

bool has_failure(const QuestionResult& question) {
  return std::ranges::any_of(question.groups, [](const GroupResult& group) {
    return std::ranges::any_of(
        group.verdicts, [](Verdict verdict) { return verdict != Verdict::passed && verdict != Verdict::unjudged; });
  });
}

}  // namespace tickmark
