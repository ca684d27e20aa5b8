#include <gmock/gmock.h>

#include "support/fake_exam.hpp"

namespace tickmark {
namespace {

using enum Verdict;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Right, but for the inputs from `first` to `last`.
FakeSolution failing(std::int64_t first, std::int64_t last, const Outcome& failure) {
  return [=](const std::string& function, std::int64_t n) {
    return n >= first && n <= last ? failure : right_answer(function, n);
  };
}

const std::vector<Verdict>& verdicts(const StudentResult& result, std::size_t question = 0, std::size_t group = 0) {
  return result.questions.at(question).groups.at(group).verdicts;
}

TEST(Marking, ACrashCostsOnlyItsOwnCase) {
  FakeExam exam("questions: [{id: 1, marks: 3, cases: [half 2, half 4 == 2, half 6]}]");
  const StudentResult result = exam.mark(failing(4, 4, {.verdict = crash, .detail = "SIGSEGV"}));
  EXPECT_THAT(verdicts(result), ElementsAre(passed, crash, passed));
  EXPECT_EQ(exam.total(result), "2");
  const CaseDetail& failure = result.questions[0].groups[0].failures.at(0);
  EXPECT_EQ(std::tie(failure.index, failure.call, failure.expected, failure.detail),
            std::tuple(1U, "half 4", "2", "SIGSEGV"));
}

TEST(Marking, TheSolutionForgetsBetweenVisibleAndHiddenCasesAndBetweenQuestions) {
  FakeExam exam(R"(questions:
  - {id: 1, marks: 2, groups: [{name: a, marks: 1, hidden: true, cases: [half 9]}, {name: b, marks: 1, cases: [half 1]}]}
  - {id: 2, marks: 1, cases: [quarter 2]})");
  exam.mark(right_answer);
  EXPECT_THAT(exam.builder.asked["student"], ElementsAre("half 1", "|", "half 9", "|", "quarter 2", "|", "|"));
}

TEST(Marking, InnerCallsAreTheReferencesAlone) {
  FakeExam exam("questions: [{id: 1, marks: 1, cases: [quarter (half 16)]}]");
  EXPECT_EQ(exam.total(exam.mark(failing(16, 16, {crash}))), "1");
  EXPECT_EQ(exam.builder.asked["student"].front(), "quarter 8");
}

TEST(Marking, FailingOnEverythingEarnsNoExpectedError) {
  FakeExam exam("questions: [{id: 1, marks: 1, cases: [half (-1) == error]}, {id: 2, marks: 1, cases: [half 2]}]");
  EXPECT_THAT(verdicts(exam.mark(failing(-9, 9, {exception}))), ElementsAre(unearned_error));
  EXPECT_THAT(verdicts(exam.mark(failing(-1, -1, {crash}))), ElementsAre(crash));
  EXPECT_THAT(verdicts(exam.mark(failing(-1, -1, returns(0L)))), ElementsAre(wrong_answer));
  EXPECT_EQ(exam.total(exam.mark(right_answer)), "2");
}

TEST(Marking, AGroupStopsAtItsLimitOfTimeOutsAndTheStudentIsFlagged) {
  FakeExam exam(
      "limits: {timeouts_per_group: 2}\nquestions: [{id: 1, marks: 4, cases: [half 1, half 2, half 3, half 4]}]");
  EXPECT_THAT(verdicts(exam.mark(failing(1, 1, {time_limit}))), ElementsAre(time_limit, passed, passed, passed));
  const StudentResult stopped = exam.mark(failing(1, 2, {time_limit}));
  EXPECT_THAT(verdicts(stopped), ElementsAre(time_limit, time_limit, not_run, not_run));
  EXPECT_THAT(stopped.flags, ElementsAre(flag::kCasesNotRun));
}

TEST(Marking, AVoidedCasesTimeOutNeverEndsItsGroup) {
  FakeExam exam("questions: [{id: 1, marks: 1, scoring: all, cases: [half 1, half 2]}]");
  exam.builder.solutions["slow"] = failing(1, 1, {time_limit});
  AnswerKey key = exam.key();
  const auto mark = [&] {
    return Marker(key, exam.builder, exam.reference, exam.cache).mark({}, as_submission("c", {"t.c", "slow"}));
  };
  EXPECT_THAT(verdicts(mark()), ElementsAre(time_limit, not_run));
  key.questions[0].groups[0].voided = {0};
  EXPECT_THAT(verdicts(mark()), ElementsAre(time_limit, passed));
}

TEST(Marking, AGeneratedFailureIsShrunkToTheSmallest) {
  FakeExam exam("questions: [{id: 1, marks: 1, generate: half <small>}]");
  const auto smallest = exam.mark(failing(37, 999, returns(0L))).questions[0].groups[0].smallest;
  ASSERT_TRUE(smallest);
  EXPECT_EQ(std::tie(smallest->call, smallest->expected, smallest->returned), std::tuple("half 37", "18", "0"));
}

TEST(Marking, TheExaminersJudgeDecidesWhereSeveralAnswersAreRight) {
  FakeExam exam("questions: [{id: 1, marks: 3, accept: near, cases: [half 4, half 6, half 8]}]");
  EXPECT_THAT(verdicts(exam.mark(failing(0, 9, returns(2L)))), ElementsAre(passed, passed, wrong_answer));
}

TEST(Marking, AKnownMistakeIsNamedOnlyForTheSameAnswers) {
  FakeExam exam(
      "questions: [{id: 1, marks: 2, cases: [half 3, half 4]}]\nmistakes: [{name: rounds up, advice: Round down., "
      "sample: wrong.c}]");
  exam.builder.solutions["wrong"] = failing(3, 3, returns(2L));
  EXPECT_EQ(exam.mark(failing(3, 3, returns(2L))).questions[0].diagnosis.value().name, "rounds up");
  EXPECT_FALSE(exam.mark(failing(3, 3, returns(7L))).questions[0].diagnosis);
}

TEST(Marking, AFunctionThatFailsWithOneThatItUsesIsFlagged) {
  FakeExam exam(
      "questions: [{id: 1, marks: 2, cases: [half 2, half 8]}, {id: 2, marks: 1, cases: [quarter 8, quarter 9]}]");
  EXPECT_THAT(exam.mark(failing(8, 8, returns(0L))).flags, Contains(flag::kFollowThrough));
  EXPECT_THAT(exam.mark(failing(9, 9, returns(0L))).flags, IsEmpty());
}

TEST(Marking, ABrokenToolchainIsNeverAStudentsZero) {
  FakeExam exam("questions: [{id: 1, marks: 1, cases: [half 2]}]");
  const Submission faulty = as_submission("c", {"t.c", "prose"});
  EXPECT_THAT(verdicts(exam.mark(faulty)), ElementsAre(does_not_compile));
  exam.builder.toolchain_fault = "no linker";
  const StudentResult result = exam.mark(faulty);
  EXPECT_EQ(result.status, Status::not_marked);
  EXPECT_EQ(result.reason, "no linker");
}

TEST(Marking, AMachineFaultDuringACaseLeavesTheStudentUnmarked) {
  FakeExam exam("questions: [{id: 1, marks: 1, cases: [half 2]}]");
  EXPECT_EQ(exam.mark([](const std::string&, std::int64_t) -> Outcome { throw HarnessError("no fork"); }).status,
            Status::not_marked);
}

TEST(Marking, OnlyAChangedQuestionIsRunAgain) {
  const std::string first = "questions: [{id: 1, marks: 1, cases: [half 2]}, ";
  const StudentResult earlier = FakeExam(first + "{id: 2, marks: 1, cases: [quarter 4]}]").mark(right_answer);
  FakeExam changed(first + "{id: 2, marks: 1, cases: [quarter 8]}]");
  EXPECT_EQ(changed.total(changed.mark(right_answer, &earlier)), "2");
  EXPECT_THAT(changed.builder.asked["student"], ElementsAre("quarter 8", "|", "|"));
}

TEST(Marking, OwnCasesUseTheStudentsFunctionsAndNeverTheExaminers) {
  FakeExam exam("questions: [{id: 1, marks: 1, cases: [half 2]}]");
  Submission submission = as_submission("c", {"t.c", "student"});
  exam.builder.solutions["student"] = failing(8, 8, returns(40L));
  submission.own_cases = "- quarter (half 8) == 10\n- half (half (-1)) == error\n- half 2 == half (-1)\n- near 1 1";
  const OwnCases own = exam.mark(submission).own_cases.value();
  ASSERT_EQ(own.cases.size(), 3U);
  EXPECT_EQ(own.cases[0].verdict, passed);
  EXPECT_EQ(own.cases[1].verdict, exception);
  EXPECT_EQ(own.cases[2].detail, "negative (in the inner call of half)");
  EXPECT_THAT(own.problem, HasSubstr("my-cases.yaml:4:3: error: unknown function \"near\""));
}

}  // namespace
}  // namespace tickmark
