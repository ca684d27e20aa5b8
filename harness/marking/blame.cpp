#include "marking/blame.hpp"

#include <algorithm>

namespace tickmark {
namespace {

bool is_failure(Verdict verdict) {
  return verdict != Verdict::passed && verdict != Verdict::unjudged && verdict != Verdict::not_run;
}

/// Calls `visit(case, verdict)` for each that failed.
template <typename Visit>
void for_each_failure(const KeyQuestion& question, const QuestionResult& result, Visit visit) {
  for (std::size_t g = 0; g < question.groups.size(); ++g) {
    const std::vector<Verdict>& verdicts = result.groups[g].verdicts;
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      if (is_failure(verdicts[i])) visit(*question.groups[g].cases[i], verdicts[i]);
    }
  }
}

/// Whether every case of `subject` passes in the second run.
bool passes_all(const KeyQuestion& question, const std::string& subject, const SecondRun& run) {
  for (std::size_t g = 0; g < question.groups.size(); ++g) {
    const Cases& cases = question.groups[g].cases;
    for (std::size_t i = 0; i < cases.size(); ++i) {
      if (cases[i]->subject() == subject && run.verdicts[g][i] != Verdict::passed) return false;
    }
  }
  return true;
}

}  // namespace

FailedFunctions failed_functions(const KeyQuestion& question, const QuestionResult& result) {
  FailedFunctions failed;
  for_each_failure(question, result, [&](const Case& one, Verdict verdict) { failed[one.subject()].insert(verdict); });
  return failed;
}

HelperBlame::HelperBlame(const AnswerKey& key, const std::vector<QuestionResult>& first, SecondRuns& runs)
    : key_(key), first_(first), runs_(runs) {
  for (std::size_t q = 0; q < first.size(); ++q) {
    failed_in_.push_back(failed_functions(key.questions[q], first[q]));
    for_each_failure(key.questions[q], first[q], [&](const Case& one, Verdict verdict) {
      failed_[one.subject()].insert(verdict);
      if (called_by(one).size() == 1) failing_.insert(one.subject());
    });
  }
  for (const auto& [function, verdicts] : failed_) {
    if (verdicts != std::set{Verdict::not_implemented}) continue;
    for (const std::string& helper : replaceable(helpers_of(exam_, function))) {
      if (failing_.contains(helper) && failed_[helper].contains(Verdict::not_implemented)) unwritten_.insert(helper);
    }
  }
}

FunctionNames HelperBlame::replaceable(FunctionNames helpers) const {
  std::erase_if(helpers, [&](const std::string& helper) { return !can_stand_in(exam_, helper); });
  return helpers;
}

// A stub and a call of one end alike. One build tells them apart for the whole paper, however much of it is blank.
bool HelperBlame::is_stub(const std::string& function) {
  if (const auto known = stubs_.find(function); known != stubs_.end()) return known->second;
  const auto failed = failed_.find(function);
  if (failed == failed_.end() || failed->second != std::set{Verdict::not_implemented}) return false;
  const bool may_reach_one = std::ranges::any_of(
      helpers_of(exam_, function), [&](const std::string& helper) { return unwritten_.contains(helper); });
  return stubs_[function] = !may_reach_one || runs_.calls_no_helper(function, unwritten_);
}

bool HelperBlame::fails_with(const std::string& function, const FunctionNames& helpers) {
  const FunctionNames replaced = replaceable(helpers);
  if (replaced.empty()) return true;
  for (std::size_t q = 0; q < first_.size(); ++q) {
    if (failed_in_[q].contains(function) && !passes_all(key_.questions[q], function, runs_.run(q, function, replaced)))
      return true;
  }
  return false;
}

FunctionNames HelperBlame::faulty_below(const std::string& function) {
  const FunctionNames cycle = cycle_of(exam_, function);
  FunctionNames faulty;
  for (const std::string& helper : helpers_of(exam_, function)) {
    if (!failing_.contains(helper) || cycle.contains(helper)) continue;
    if (is_stub(helper) || fails_with(helper, faulty_helpers(helper))) faulty.insert(helper);
  }
  return faulty;
}

FunctionNames HelperBlame::failing_in_cycle(const std::string& function) {
  FunctionNames cycle = cycle_of(exam_, function);
  std::erase_if(cycle, [&](const std::string& member) { return !failing_.contains(member); });
  return cycle;
}

/// Whether it fails even when everything else that it uses is right.
bool HelperBlame::fails_alone_in_cycle(const std::string& function) {
  if (is_stub(function)) return true;
  FunctionNames others = faulty_below(function);
  others.merge(failing_in_cycle(function));
  return fails_with(function, others);
}

FunctionNames HelperBlame::faulty_helpers(const std::string& function) {
  if (const auto known = faulty_helpers_.find(function); known != faulty_helpers_.end()) return known->second;
  FunctionNames faulty = faulty_below(function);
  // In a cycle, each member could excuse the next, and a slip would cost nothing. So a member is excused only by one
  // that is shown to be at fault, and only if it is shown not to be.
  const FunctionNames cycle = failing_in_cycle(function);
  if (!cycle.empty() && !fails_alone_in_cycle(function)) {
    for (const std::string& member : cycle) {
      if (fails_alone_in_cycle(member)) faulty.insert(member);
    }
  }
  return faulty_helpers_[function] = faulty;
}

}  // namespace tickmark
