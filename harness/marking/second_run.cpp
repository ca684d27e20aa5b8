#include "marking/second_run.hpp"

#include <algorithm>
#include <array>

#include "marking/question.hpp"

namespace tickmark {
namespace {

/// For all of one student's cases. The session bounds each case.
constexpr std::size_t kMostCallsAnswered = 500'000;
constexpr std::chrono::minutes kLongestAnswering{5};

/// Lets every request call on the stand-ins.
class SessionWithStandIns : public Session {
 public:
  SessionWithStandIns(std::unique_ptr<Session> session, const StandIns& stand_ins)
      : session_(std::move(session)), stand_ins_(stand_ins) {}

  void run(std::span<const Request> requests, const Receiver& receive) override {
    std::vector<Request> asking(requests.begin(), requests.end());
    for (Request& request : asking) request.stand_ins = &stand_ins_;
    session_->run(asking, receive);
  }
  void forget() override { session_->forget(); }
  std::optional<Outcome> load_failure() override { return session_->load_failure(); }

 private:
  std::unique_ptr<Session> session_;
  const StandIns& stand_ins_;
};

/// Some of a question's cases, with the position that each had in its group.
struct ChosenCases {
  KeyQuestion question;
  std::vector<std::vector<std::size_t>> positions;
};

ChosenCases cases_to_run_again(const KeyQuestion& question, const QuestionResult& first, const std::string& subject) {
  ChosenCases chosen{{question.spec}};
  for (std::size_t g = 0; g < question.groups.size(); ++g) {
    const KeyGroup& whole = question.groups[g];
    KeyGroup& group = chosen.question.groups.emplace_back(KeyGroup{whole.spec});
    std::vector<std::size_t>& positions = chosen.positions.emplace_back();
    for (std::size_t i = 0; i < whole.cases.size(); ++i) {
      const Verdict verdict = first.groups[g].verdicts[i];
      if (whole.cases[i]->subject() != subject || (verdict != Verdict::passed && !may_recover(verdict))) continue;
      if (whole.voided.contains(i)) group.voided.insert(positions.size());
      group.cases.push_back(whole.cases[i]);
      positions.push_back(i);
    }
  }
  return chosen;
}

}  // namespace

// A list of those that may, so that no new verdict is recovered by oversight.
bool may_recover(Verdict verdict) {
  using enum Verdict;
  constexpr std::array kRecoverable{wrong_answer,     exception,       crash,           stack_overflow,
                                    time_limit,       memory_limit,    output_limit,    exited,
                                    forbidden_action, malformed_value, not_implemented, wrong_signature,
                                    does_not_compile, memory_error,    unearned_error,  not_run};
  return std::ranges::count(kRecoverable, verdict) > 0;
}

SecondRuns::SecondRuns(const Setting& setting, const Submission& submission, const Build& build,
                       const std::vector<QuestionResult>& first, ArgumentWatch& arguments)
    : setting_(setting), submission_(submission), build_(build), first_(first), arguments_(arguments) {}

const Build& SecondRuns::built_with(const FunctionNames& helpers) {
  if (helpers.empty()) return build_;
  const auto known = builds_.find(helpers);
  return known != builds_.end() ? known->second : builds_[helpers] = build_.with_stand_ins(helpers);
}

StandIns SecondRuns::stand_ins(const FunctionNames& helpers, StandIn answer) const {
  StandIns made{.answer = std::move(answer)};
  for (const std::string& name : helpers) made.functions.push_back(exam_.interface.find_function(name));
  return made;
}

Outcome SecondRuns::answer(const Request& request, SecondRun& run) {
  const auto start = std::chrono::steady_clock::now();
  const bool is_spent = ++calls_answered_ > kMostCallsAnswered || time_answering_ > kLongestAnswering;
  Outcome outcome = is_spent ? Outcome{Verdict::time_limit} : setting_.answers.answer(request, oracle_);
  time_answering_ += std::chrono::steady_clock::now() - start;
  run.raised = run.raised || outcome.verdict == Verdict::exception;
  if (outcome.has_value() || outcome.verdict == Verdict::exception) {
    run.answered.insert(request.function->name);
  } else {
    run.is_in_doubt = true;
  }
  return outcome;
}

const SecondRun& SecondRuns::run(std::size_t question, const std::string& subject, const FunctionNames& helpers) {
  const auto [known, is_new] = runs_.try_emplace({question, subject, helpers});
  SecondRun& run = known->second;
  if (!is_new) return run;
  const KeyQuestion& whole = setting_.key.questions[question];
  for (const KeyGroup& group : whole.groups) run.verdicts.emplace_back(group.cases.size(), Verdict::not_run);
  const Build& build = built_with(helpers);
  if (!build.runnable) return run;

  const StandIns asked = stand_ins(helpers, [&](const Request& request) { return answer(request, run); });
  SessionWithStandIns session(build.runnable->start(exam_.limits), asked);
  MemoryCheck memory(exam_, setting_.builder, submission_, build_.dropped_initialisers, &asked);
  const ChosenCases chosen = cases_to_run_again(whole, first_[question], subject);
  const QuestionResult result = run_question(chosen.question, exam_.limits, session,
                                             {.reference = &oracle_, .memory = &memory, .arguments = &arguments_});
  for (std::size_t g = 0; g < result.groups.size(); ++g) {
    for (std::size_t i = 0; i < chosen.positions[g].size(); ++i) {
      const Verdict verdict = run.verdicts[g][chosen.positions[g][i]] = result.groups[g].verdicts[i];
      run.is_in_doubt = run.is_in_doubt || Outcome{verdict}.reached_limit();
    }
  }
  return run;
}

bool SecondRuns::calls_no_helper(const std::string& subject, const FunctionNames& watched) {
  const Build& build = built_with(watched);
  if (!build.runnable) return false;
  const FunctionNames helpers = helpers_of(exam_.interface, subject);
  bool may_call = false;
  const StandIns asked = stand_ins(watched, [&](const Request& request) {
    may_call = may_call || helpers.contains(request.function->name);
    return Outcome{Verdict::not_implemented};
  });
  SessionWithStandIns session(build.runnable->start(exam_.limits), asked);
  for (std::size_t q = 0; q < first_.size(); ++q) {
    const ChosenCases chosen = cases_to_run_again(setting_.key.questions[q], first_[q], subject);
    for (const KeyGroup& group : chosen.question.groups) {
      session.run(requests_of(group.cases), [&](std::size_t /*position*/, const Outcome& outcome) {
        // If it fails in a new way, this build says nothing about the solution.
        may_call = may_call || outcome.reached_limit() || outcome.verdict == Verdict::load_failure ||
                   outcome.verdict == Verdict::crash;
        return !may_call;
      });
      if (may_call) return false;
    }
  }
  return true;
}

}  // namespace tickmark
