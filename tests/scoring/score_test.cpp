#include "scoring/score.hpp"

#include <gtest/gtest.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "support/marked_exam.hpp"

namespace tickmark {
namespace {

using enum Verdict;
using Action = Adjustment::Action;

constexpr Timestamp kDeadline = 1'000'000;
constexpr std::int64_t kDay = 86'400;

struct Scores : testing::Test, MarkedExam {
  void decide(Action action, const Fraction& marks, std::optional<Fraction> automatic = {}) {
    adjustments.push_back({.action = action,
                           .student = "s1",
                           .question = action == Action::penalty ? "" : "1",
                           .marks = marks,
                           .automatic = std::move(automatic),
                           .who = "examiner",
                           .why = "agreed"});
  }
  void void_case(const std::string& call) {
    adjustments.push_back({.action = Action::void_case, .question = "1", .case_id = call, .why = "unclear"});
  }
  std::string total_when_late_by(std::int64_t seconds) {
    result.student.submitted_at = kDeadline + seconds;
    return score().total.exact();
  }
};

TEST_F(Scores, SharesOfAQuestionAddUpExactly) {
  for (const std::size_t cases : {3U, 5U, 7U})
    add_group(std::to_string(cases), {.marks = 2}, std::vector(cases, passed));
  EXPECT_EQ(score().total.exact(), "6");
  result.questions[0].groups[0].verdicts[1] = crash;
  EXPECT_EQ(score().total.exact(), "16/3");
}

TEST_F(Scores, OneFailureLosesAnAllOrNothingGroup) {
  add_group("1", {.marks = 2, .scoring = Scoring::all}, {passed, not_run});
  add_group("1", {.marks = 1, .scoring = Scoring::all}, {passed, passed});
  EXPECT_EQ(score().total.exact(), "1");
}

TEST_F(Scores, AFailureWorthNothingStillCountsAsOne) {
  add_group("1", {.marks = 0}, {passed, wrong_answer});
  EXPECT_EQ(score().total.exact(), "0");
  EXPECT_TRUE(any_case_failed(score()));
}

TEST_F(Scores, WithheldAndUnjudgedMarksAreNeitherEarnedNorFailed) {
  add_group("1", {.marks = 4, .scoring = Scoring::all, .hidden = true, .withheld = true}, {});
  add_group("1", {.marks = 2}, {passed, unjudged});
  add_group("1", {.marks = 8, .scoring = Scoring::all}, {passed, unjudged});
  EXPECT_EQ(available_marks(exam).exact(), "10");
  EXPECT_EQ(score().total.exact(), "1");
  EXPECT_EQ(score().unjudged.exact(), "9");
  EXPECT_FALSE(any_case_failed(score()));
}

TEST_F(Scores, AVoidedCaseIsCreditedOnlyInItsQuestion) {
  add_group("1", {.marks = 2, .scoring = Scoring::all}, {passed, crash});
  add_group("2", {.marks = 1}, {crash, crash});
  void_case("f 1");
  EXPECT_EQ(score().total.exact(), "2");
  EXPECT_EQ(score().automatic.exact(), "2");
  EXPECT_TRUE(score().flags.empty());
}

TEST_F(Scores, VoidingAHiddenCaseDoesNotGiveItAway) {
  add_group("1", {.marks = 1, .hidden = true}, {crash});
  void_case("f 0");
  EXPECT_EQ(join(score().explanations, "\n"), "Question 1: everyone is credited for a hidden case, voided: unclear");
}

TEST_F(Scores, AdjustmentsApplyInOrderWithinTheQuestionsRange) {
  add_group("1", {.marks = 2}, {passed, crash});
  decide(Action::add, 2);
  decide(Action::add, -1);
  EXPECT_EQ(score().total.exact(), "1");
  decide(Action::set, 0);
  decide(Action::add, -1);
  EXPECT_EQ(score().total.exact(), "0");
  EXPECT_EQ(score().automatic.exact(), "1");
}

TEST_F(Scores, AnAdjustmentIsStaleUntilItIsReplaced) {
  add_group("1", {.marks = 2}, {passed, crash});
  decide(Action::set, 2, 0);
  EXPECT_EQ(join(score().flags, " "), "adjusted adjustment-stale");
  decide(Action::set, 2, 1);
  EXPECT_EQ(join(score().flags, " "), "adjusted");
}

TEST_F(Scores, PenaltiesTakeOnlyWhatIsLeft) {
  add_group("1", {.marks = 6}, {passed, crash});
  exam.penalties = {1, LateRule{.deadline = kDeadline, .penalty = {25, true}}};
  result.compiled = false;
  decide(Action::penalty, 5);
  EXPECT_EQ(total_when_late_by(1), "0");
  EXPECT_EQ(score().compilation_penalty.exact(), "1");
  EXPECT_EQ(score().late_penalty.exact(), "3/2");
  EXPECT_EQ(score().other_penalty.exact(), "1/2");
  EXPECT_EQ(score().automatic.exact(), "1/2");
}

TEST_F(Scores, LatenessCountsPeriodsBegunAfterTheGraceUpToTheCap) {
  add_group("1", {.marks = 10}, {passed});
  exam.penalties.late = {.deadline = kDeadline, .penalty = {10, true}, .grace_seconds = 300, .at_most = Deduction{3}};
  EXPECT_EQ(score().total.exact(), "10");
  EXPECT_EQ(total_when_late_by(300), "10");
  EXPECT_TRUE(score().flags.empty());
  EXPECT_EQ(total_when_late_by(301), "9");
  EXPECT_EQ(join(score().flags, " "), "late");
  EXPECT_EQ(total_when_late_by(kDay), "9");
  EXPECT_EQ(total_when_late_by(kDay + 1), "8");
  EXPECT_EQ(total_when_late_by(30 * kDay), "7");
}

TEST_F(Scores, TimesWithNoZoneAreInTheDeadlines) {
  add_group("1", {.marks = 10}, {passed});
  exam.penalties.late = {.deadline = kDeadline, .zone = {3600}, .penalty = {1}};
  result.student.submitted_in_local_time = true;
  EXPECT_EQ(total_when_late_by(3600), "10");
  EXPECT_EQ(total_when_late_by(3601), "9");
  adjustments.push_back(
      {.action = Action::extension, .student = "s1", .deadline = kDeadline + kDay, .deadline_in_local_time = true});
  EXPECT_EQ(total_when_late_by(kDay), "10");
  EXPECT_EQ(score().automatic.exact(), "9");
  EXPECT_EQ(total_when_late_by(kDay + 1), "9");
}

TEST_F(Scores, AResultForOtherCasesIsRefused) {
  add_group("1", {.marks = 1}, {passed}).verdicts.push_back(passed);
  EXPECT_THROW(static_cast<void>(score()), InputError);
}

}  // namespace
}  // namespace tickmark
