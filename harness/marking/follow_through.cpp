#include "marking/follow_through.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "marking/blame.hpp"
#include "marking/judge.hpp"
#include "marking/question.hpp"

namespace tickmark {
namespace {

/// A function that fails in one question, together with one that it uses.
struct FailedCaller {
  std::size_t question;
  std::string name;
  /// The nearest of its helpers that fail, in the spec's order.
  std::vector<std::string> failing_helpers;
  /// What stood in for it, if anything did.
  FunctionNames answered;
  /// Whether whatever failures it has left are known to be its own.
  bool is_settled = false;
  /// Whether it is known to be more than a stub.
  bool is_written = false;
};

std::vector<std::string> nearest_failing(const Interface& exam, const std::string& caller,
                                         const FailedFunctions& failed) {
  std::vector<std::string> found;
  FunctionNames seen{caller};
  std::vector<std::string> passing{caller};
  for (std::size_t next = 0; next < passing.size(); ++next) {
    const Function* function = exam.find_function(passing[next]);
    if (function == nullptr) continue;
    for (const std::string& used : function->uses) {
      if (seen.insert(used).second) (failed.contains(used) ? found : passing).push_back(used);
    }
  }
  return found;
}

std::vector<FailedCaller> find_callers(const AnswerKey& key, const std::vector<QuestionResult>& questions) {
  std::vector<FailedFunctions> failed_in;
  FailedFunctions failed;
  for (std::size_t q = 0; q < questions.size(); ++q) {
    failed_in.push_back(failed_functions(key.questions[q], questions[q]));
    for (const auto& [function, verdicts] : failed_in.back()) failed[function].insert(verdicts.begin(), verdicts.end());
  }
  const Interface& exam = key.exam->interface;
  const auto reached_a_stub = [&](const std::string& name) {
    return failed.contains(name) && failed[name].contains(Verdict::not_implemented);
  };
  std::vector<FailedCaller> callers;
  for (std::size_t q = 0; q < questions.size(); ++q) {
    for (const Function& function : exam.functions) {
      const auto own = failed_in[q].find(function.name);
      if (own == failed_in[q].end() || std::ranges::none_of(own->second, may_recover)) continue;
      FailedCaller caller{q, function.name, nearest_failing(exam, function.name, failed)};
      caller.is_written = own->second != std::set{Verdict::not_implemented};
      const bool may_be_written =
          caller.is_written || std::ranges::any_of(helpers_of(exam, caller.name), reached_a_stub);
      if (may_be_written && !caller.failing_helpers.empty()) callers.push_back(std::move(caller));
    }
  }
  return callers;
}

/// Calls `visit(group, index)` for each case of `subject`.
template <typename Visit>
void for_each_case_of(const std::string& subject, const KeyQuestion& question, Visit visit) {
  for (std::size_t g = 0; g < question.groups.size(); ++g) {
    const Cases& cases = question.groups[g].cases;
    for (std::size_t i = 0; i < cases.size(); ++i) {
      if (cases[i]->subject() == subject) visit(g, i);
    }
  }
}

/// For one student.
class Recoverer {
 public:
  Recoverer(const SecondRuns::Setting& setting, const Submission& submission, const Build& build,
            std::vector<QuestionResult>& questions, ArgumentWatch& arguments)
      : key_(setting.key),
        questions_(questions),
        runs_(setting, submission, build, questions, arguments),
        blame_(key_, questions, runs_) {}

  void recover(std::vector<FailedCaller>& callers) {
    for (FailedCaller& caller : callers) run_again(caller);
    for (std::size_t q = 0; q < questions_.size(); ++q) finish_groups(q);
    keep_only_earned_errors();
    for (FailedCaller& caller : callers) note_recovery(caller);
  }

 private:
  FunctionNames stand_ins_for(const std::string& function, std::size_t question) {
    FunctionNames helpers = blame_.replaceable(blame_.faulty_helpers(function));
    for (const std::string& examined : examined_in(key_.questions[question])) helpers.erase(examined);
    return helpers;
  }

  void run_again(FailedCaller& caller) {
    if (blame_.is_stub(caller.name)) {
      caller.is_settled = std::ranges::all_of(caller.failing_helpers, std::bind_front(can_stand_in, std::cref(exam_)));
      return;
    }
    caller.is_written = true;
    const FunctionNames helpers = stand_ins_for(caller.name, caller.question);
    if (helpers.empty()) return;
    const SecondRun& run = runs_.run(caller.question, caller.name, helpers);
    // It would only be a second chance for the same code.
    if (run.answered.empty()) return;
    caller.answered = run.answered;
    caller.is_settled =
        !run.is_in_doubt && helpers == blame_.faulty_helpers(caller.name) && cycle_of(exam_, caller.name).empty();
    for_each_case_of(caller.name, key_.questions[caller.question], [&](std::size_t g, std::size_t i) {
      GroupResult& group = questions_[caller.question].groups[g];
      const Verdict second = run.verdicts[g][i];
      // Any other failure may be the reference's, or the price of asking it.
      const bool is_wrong = second == Verdict::wrong_answer || (second == Verdict::exception && !run.raised);
      if (group.verdicts[i] == Verdict::passed && is_wrong) group.relapsed.push_back(i);
      if (group.verdicts[i] != Verdict::passed && second == Verdict::passed) group.recovered.push_back(i);
    });
  }

  /// A helper's time-out may have ended a group before the cases of a function that has not failed at all.
  void finish_groups(std::size_t q) {
    for (std::size_t g = 0; g < questions_[q].groups.size(); ++g) {
      GroupResult& group = questions_[q].groups[g];
      const auto had_run = [&](std::size_t index) { return group.verdicts[index] != Verdict::not_run; };
      if (std::ranges::none_of(group.recovered, had_run)) continue;
      for (std::size_t i = 0; i < group.verdicts.size(); ++i) {
        const std::string& subject = key_.questions[q].groups[g].cases[i]->subject();
        if (had_run(i) || std::ranges::count(group.recovered, i) > 0) continue;
        if (runs_.run(q, subject, stand_ins_for(subject, q)).verdicts[g][i] == Verdict::passed)
          group.recovered.push_back(i);
      }
    }
  }

  void keep_only_earned_errors() {
    std::vector<QuestionResult> second = questions_;
    for (QuestionResult& question : second) {
      for (GroupResult& group : question.groups) {
        for (const std::size_t index : group.recovered) group.verdicts[index] = Verdict::passed;
      }
    }
    settle_expected_errors(key_, second);
    for (std::size_t q = 0; q < second.size(); ++q) {
      for (std::size_t g = 0; g < second[q].groups.size(); ++g) {
        GroupResult& group = questions_[q].groups[g];
        std::erase_if(group.recovered,
                      [&](std::size_t i) { return second[q].groups[g].verdicts[i] != Verdict::passed; });
        std::ranges::sort(group.recovered);
        std::ranges::sort(group.relapsed);
      }
    }
  }

  void note_recovery(FailedCaller& caller) {
    QuestionResult& question = questions_[caller.question];
    bool recovers = false;
    bool is_complete = true;
    for_each_case_of(caller.name, key_.questions[caller.question], [&](std::size_t g, std::size_t i) {
      const GroupResult& group = question.groups[g];
      const bool is_recovered = std::ranges::binary_search(group.recovered, i);
      const bool still_passes = group.verdicts[i] == Verdict::passed && !std::ranges::binary_search(group.relapsed, i);
      recovers = recovers || is_recovered;
      is_complete = is_complete && (is_recovered || still_passes);
    });
    if (!recovers || caller.answered.empty()) return;
    caller.is_settled = caller.is_settled || is_complete;
    Recovery& recovery = question.recoveries.emplace_back(Recovery{caller.name, {}, is_complete});
    for (const Function& function : exam_.functions) {
      if (caller.answered.contains(function.name)) recovery.helpers.push_back(function.name);
    }
  }

  const AnswerKey& key_;
  const Interface& exam_ = key_.exam->interface;
  std::vector<QuestionResult>& questions_;
  SecondRuns runs_;
  HelperBlame blame_;
};

std::string advice_for(const FailedCaller& caller, const AnswerKey& key) {
  const Exam& exam = *key.exam;
  std::string advice = fmt::format("{} fails together with {}, which it uses, so the fault may lie there.", caller.name,
                                   join_words(caller.failing_helpers, "and"));
  if (exam.reference || exam.follow_through == 0) return advice;
  const FunctionNames examined = examined_in(key.questions[caller.question]);
  const bool may_gain = std::ranges::any_of(caller.failing_helpers, [&](const std::string& helper) {
    return can_stand_in(exam.interface, helper) && !examined.contains(helper);
  });
  return may_gain ? advice + " If it does, the real marking may give more marks than these." : advice;
}

}  // namespace

FollowThrough::FollowThrough(const AnswerKey& key, const Builder& builder, const Reference& reference)
    : answers_(key), setting_{key, builder, reference, answers_} {}

std::string FollowThrough::digest() const {
  const Exam& exam = *setting_.key.exam;
  Digest digest;
  if (exam.follow_through == 0) return digest.hex();
  for (const Function& function : exam.interface.functions) digest.add(static_cast<std::uint64_t>(function.stand_in));
  return digest.add(setting_.reference.digest()).hex();
}

bool FollowThrough::still_applies(const QuestionResult& earlier) const {
  return earlier.stand_ins_digest.empty() || earlier.stand_ins_digest == digest();
}

void FollowThrough::apply(const Submission& submission, const Build& build, ArgumentWatch& arguments,
                          StudentResult& result) const {
  for (QuestionResult& question : result.questions) {
    question.follow_through.clear();
    question.recoveries.clear();
    question.stand_ins_digest.clear();
    for (GroupResult& group : question.groups) group.recovered = group.relapsed = {};
  }
  const AnswerKey& key = setting_.key;
  std::vector<FailedCaller> callers = find_callers(key, result.questions);
  if (callers.empty()) return;
  if (key.exam->follow_through > 0 && key.exam->reference && build.with_stand_ins)
    Recoverer(setting_, submission, build, result.questions, arguments).recover(callers);

  const std::string covered = digest();
  const bool is_blank = std::ranges::none_of(result.questions, gave_an_answer);
  bool needs_a_look = false;
  for (const FailedCaller& caller : callers) {
    QuestionResult& question = result.questions[caller.question];
    question.stand_ins_digest = covered;
    if (caller.is_settled || is_blank) continue;
    needs_a_look = true;
    if (caller.is_written) question.follow_through.push_back(advice_for(caller, key));
  }
  if (needs_a_look) result.flags.emplace_back(flag::kFollowThrough);
}

}  // namespace tickmark
