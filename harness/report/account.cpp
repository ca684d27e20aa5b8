#include "report/account.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/case_text.hpp"
#include "report/failures.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostBuildProblems = 10;
constexpr std::size_t kCompilerLines = 30;
constexpr std::size_t kMostOwnCases = 50;

/// "Label: text", with further lines indented.
std::string remark(std::string_view label, std::string_view text) {
  return fmt::format("{}{}\n", label, replace_all(printable(trim(text)), "\n", "\n  "));
}

std::string who_text(const Student& student) {
  if (student.name.empty() || student.name == student.id) return printable_line(student.id);
  return printable_line(fmt::format("{} ({})", student.name, student.id));
}

std::string build_text(const StudentResult& result) {
  std::vector<std::string> set_aside;
  std::vector<std::string> messages;
  for (const BuildProblem& problem : result.build_problems) {
    if (!problem.set_aside.empty() && std::ranges::count(set_aside, problem.set_aside) == 0) {
      set_aside.push_back(problem.set_aside);
    }
    if (std::ranges::count(messages, problem.message) == 0) messages.push_back(problem.message);
  }
  if (result.compiled && messages.empty()) return "";
  std::string text = fmt::format("{} {}:\n", result.file.empty() ? "The solution" : printable_line(result.file),
                                 result.compiled ? "has a problem" : "does not compile");
  for (std::size_t i = 0; i < std::min(messages.size(), kMostBuildProblems); ++i) {
    text += indent(quotation(messages[i], kCompilerLines), "  ");
  }
  if (messages.size() > kMostBuildProblems) {
    text += fmt::format("  and {}\n", counted(messages.size() - kMostBuildProblems, "more problem"));
  }
  if (set_aside.empty()) return text;
  return text + remark("Set aside, so that the rest could be marked: ", join_words(set_aside, "and"));
}

std::string own_cases_text(const OwnCases& own, std::string_view file) {
  std::string text;
  if (!own.problem.empty()) text += "Could not be used:\n" + indent(quotation(own.problem, kCompilerLines), "  ");
  for (std::size_t i = 0; i < std::min(own.cases.size(), kMostOwnCases); ++i) {
    const CaseDetail& detail = own.cases[i];
    const bool passed = detail.verdict == Verdict::passed;
    if (passed && !detail.expected.empty() && detail.output.empty()) {
      text += fmt::format("Passed: {} == {}\n", printable_line(abbreviate(detail.call, 200)),
                          printable_line(abbreviate(detail.expected, 200)));
    } else {
      text += !passed ? "Failed:\n" : (detail.expected.empty() ? "Ran:\n" : "Passed:\n");
      text += indent(case_text(detail, file), "  ");
    }
  }
  if (own.cases.size() > kMostOwnCases) {
    const auto failed = std::count_if(own.cases.begin() + kMostOwnCases, own.cases.end(),
                                      [](const CaseDetail& detail) { return detail.verdict != Verdict::passed; });
    text += fmt::format("{} not shown, of which {} failed.\n", counted(own.cases.size() - kMostOwnCases, "more case"),
                        failed);
  }
  return text.empty() ? "" : "Your own cases, which earn no marks:\n" + indent(text, "  ");
}

class Accountant {
 public:
  Accountant(const ExamOutline& exam, const MarkedStudent& student)
      : exam_(exam), result_(student.result), score_(student.score), teller_(student.result) {}

  Account account() {
    Account account{.who = who_text(result_.student), .build = build_text(result_)};
    for (const std::string& note : result_.notes) account.notes += remark("Note: ", note);
    if (result_.status != Status::marked) {
      account.total = fmt::format("{}: {}", result_.status == Status::missing ? "Nothing to mark" : "Not marked",
                                  printable_line(result_.reason));
      if (result_.status == Status::not_marked) account.caveats = "This is not a mark of zero.\n";
      return account;
    }
    for (std::size_t q = 0; q < exam_.questions.size(); ++q) {
      account.questions.push_back(question(exam_.questions[q], result_.questions[q], score_.questions[q]));
    }
    if (result_.own_cases) account.own_cases = own_cases_text(*result_.own_cases, result_.file);
    account.moderation = moderation();
    account.total =
        "Total: " + tally(score_.total, score_.automatic, available_marks(exam_) - score_.unjudged, exam_.marks);
    account.caveats = caveats();
    return account;
  }

 private:
  [[nodiscard]] std::string marks(const Fraction& amount, std::string_view kind = "") const {
    return fmt::format("{} {}mark{}", amount.decimal(exam_.decimals), kind, amount == 1 ? "" : "s");
  }

  /// `open` is as much of `worth` as can be decided here.
  [[nodiscard]] std::string tally(const Fraction& mark, const Fraction& automatic, const Fraction& open,
                                  const Fraction& worth) const {
    std::string text =
        fmt::format("{} of {}", mark_text(mark, open, exam_.decimals), marks(open, open < worth ? "visible " : ""));
    if (automatic != mark) text += fmt::format(" (automatic mark: {})", mark_text(automatic, open, exam_.decimals));
    return text;
  }

  [[nodiscard]] std::string moderation() const {
    std::string text;
    for (const std::string& explanation : score_.explanations) text += remark("", explanation);
    for (const auto& [name, penalty] : {std::pair{"Compilation penalty", &score_.compilation_penalty},
                                        {"Late penalty", &score_.late_penalty},
                                        {"Other penalties", &score_.other_penalty}}) {
      if (*penalty > 0) text += fmt::format("{}: {}\n", name, marks(*penalty));
    }
    return text;
  }

  [[nodiscard]] std::string caveats() const {
    std::string text;
    if (const Fraction withheld = exam_.marks - available_marks(exam_); withheld > 0) {
      text += fmt::format("Hidden cases worth {} of the {} remain. They run only when your work is marked.\n",
                          withheld.decimal(exam_.decimals), marks(exam_.marks));
    }
    if (score_.unjudged > 0) {
      text += fmt::format("Answers worth {} cannot be judged here, and count neither for nor against you.\n",
                          marks(score_.unjudged));
    }
    return text;
  }

  GroupAccount group(const GroupOutline& outline, const GroupResult& result, const GroupScore& score) {
    GroupAccount account{.name = outline.name.empty() ? "its cases" : printable_line(outline.name),
                         .outcome = outcome_of(outline, score),
                         .tally = tally(score.earned, score.earned, outline.marks, outline.marks),
                         .redacted = is_redacted(outline),
                         .nothing_earned = score.earned == 0};
    if (outline.hidden) account.tally += "; hidden";
    if (account.outcome == GroupOutcome::withheld) account.summary = "hidden cases, which are not run here";
    if (account.outcome == GroupOutcome::unjudged) {
      account.summary = "cannot be judged here";
      account.tally = marks(score.unjudged);
    }
    if (const auto unjudged = std::ranges::count(result.verdicts, Verdict::unjudged); unjudged > 0) {
      account.failures = fmt::format("In {}, several answers may be right and yours is not the one listed here.\n",
                                     counted(static_cast<std::size_t>(unjudged), "case"));
    }
    if (account.outcome != GroupOutcome::failed) return account;

    account.hint = labelled("hint", trim(outline.hint));
    const std::vector<Verdict> failed = failed_verdicts(result, score);
    account.summary = failed.empty() ? "a hidden case failed" : verdict_text(failed.front());
    if (failed.empty()) return account;
    if (score.cases > 1) account.tally += fmt::format("; {} of {} cases passed", score.passed, score.cases);
    if (outline.scoring == Scoring::all && score.passed > 0) account.tally += ", and all must";
    account.shares_cause = std::ranges::any_of(failed, is_general);
    account.failures.insert(0, teller_.particular_failures(outline, result, score));
    for (const CaseDetail* failure : standing_failures(result, score)) {
      if (account.line == 0) account.line = failure->line;
    }
    return account;
  }

  QuestionAccount question(const QuestionOutline& outline, const QuestionResult& result, const QuestionScore& score) {
    const Fraction available = available_marks(outline);
    QuestionAccount account{
        .name = printable_line("Question " + outline.id + (outline.title.empty() ? "" : ", " + outline.title)),
        .tally = tally(score.final, score.automatic, available - score.unjudged, outline.marks),
        .failed = std::ranges::any_of(score.groups, &GroupScore::failed),
        .causes = teller_.general_causes(outline, result, score)};
    if (available < outline.marks) {
      account.tally +=
          fmt::format(" (hidden cases are worth {} more)", (outline.marks - available).decimal(exam_.decimals));
      if (std::ranges::all_of(outline.groups, &GroupOutline::withheld))
        account.tally = marks(outline.marks) + ", all from hidden cases";
    }
    for (std::size_t g = 0; g < outline.groups.size(); ++g) {
      account.groups.push_back(group(outline.groups[g], result.groups[g], score.groups[g]));
    }
    if (!account.failed) return account;
    if (result.diagnosis)
      account.advice = remark("Likely mistake: ", result.diagnosis->name + '\n' + result.diagnosis->advice);
    for (const std::string& sentence : result.follow_through) account.advice += remark("Follow-through: ", sentence);
    return account;
  }

  const ExamOutline& exam_;
  const StudentResult& result_;
  const Score& score_;
  FailureTeller teller_;
};

}  // namespace

GroupOutcome outcome_of(const GroupOutline& group, const GroupScore& score) {
  if (group.withheld) return GroupOutcome::withheld;
  if (score.failed) return GroupOutcome::failed;
  return score.passed < score.cases || score.unjudged > 0 ? GroupOutcome::unjudged : GroupOutcome::passed;
}

const char* outcome_id(GroupOutcome outcome) {
  return std::array{"passed", "failed", "unjudged", "withheld"}.at(static_cast<std::size_t>(outcome));
}

Account account_of(const ExamOutline& exam, const MarkedStudent& student) {
  return Accountant(exam, student).account();
}

std::string explanation_of(const GroupAccount& group, const QuestionAccount& question) {
  return (group.shares_cause ? question.causes : "") + group.failures + group.hint +
         (group.outcome == GroupOutcome::failed ? question.advice : "");
}

}  // namespace tickmark
