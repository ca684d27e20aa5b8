#include <gmock/gmock.h>

#include "base/text.hpp"
#include "results/json.hpp"
#include "support/fake_exam.hpp"

namespace tickmark {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

TEST(AnswerKey, EverythingThatTheReferenceContradictsIsReportedAtOnce) {
  const FakeExam exam("questions:\n- id: 1\n  marks: 1\n  cases:\n  - half 4 == 3\n  - half (-2)\n  - half 2 == error");
  for (const char* fault : {"14:5: error: the spec says that half 4 is 3, but the reference gives 2",
                            "15:5: error: the reference fails on half (-2): exception: negative",
                            "16:5: error: the spec says that half 2 is an error, but the reference gives 1"}) {
    EXPECT_THAT([&] { return exam.key(); }, ThrowsMessage<LocatedError>(HasSubstr(fault)));
  }
}

TEST(AnswerKey, ASecondKeyComesFromTheCacheAndAnotherSeedDoesNot) {
  const FakeExam exam("questions: [{id: 1, marks: 1, generate: half <small>}]");
  const std::string first = stored_json(record_of(exam.key()));
  exam.builder.asked["right"].clear();
  EXPECT_EQ(stored_json(record_of(exam.key())), first);
  EXPECT_THAT(exam.builder.asked["right"], IsEmpty());
  EXPECT_NE(outline_of(exam.key("other")).questions[0].groups[0].cases.back().id,
            outline_of(exam.key()).questions[0].groups[0].cases.back().id);
}

TEST(AnswerKey, ACaseKeepsTheIdThatStoredVoidsName) {
  const FakeExam exam("questions: [{id: 1, marks: 1, cases: ['half   04 == 2', 'quarter (half 8)']}]");
  const std::vector<CaseOutline> cases = outline_of(exam.key()).questions[0].groups[0].cases;
  EXPECT_EQ(std::tie(cases[0].id, cases[0].subject), std::tuple("half 4", "half"));
  EXPECT_EQ(std::tie(cases[1].id, cases[1].subject), std::tuple("quarter (half 8)", "quarter"));
  EXPECT_EQ(short_form(std::string(2001, 'a')),
            std::string(2000, 'a') + " #" + sha256(std::string(2001, 'a')).substr(0, 8) + "...");
}

TEST(AnswerKey, AVoidFollowsTheIdOfACaseWhateverItsText) {
  FakeExam exam("questions: [{id: 1, marks: 1, cases: [half 4]}]");
  RunRecord run = record_of(exam.key());
  run.exam.questions[0].groups[0].cases[0].text = "half four";
  const ExamOutline stored = parse_run(stored_json(run), "run.json").exam;
  EXPECT_EQ(stored.questions[0].groups[0].cases[0].text, "half four");
  const StudentResult failed = exam.mark([](const std::string&, std::int64_t) { return Outcome{Verdict::crash}; });
  EXPECT_EQ(
      score_student(stored, failed, {{.action = Adjustment::Action::void_case, .question = "1", .case_id = "half 4"}})
          .total,
      1);
}

TEST(AnswerKey, AnOutlineStoredWithNoSubjectsGetsThemFromItsCalls) {
  const FakeExam exam("questions: [{id: 1, marks: 1, cases: [quarter 4]}]");
  const std::string older = replace_all(stored_json(record_of(exam.key())), "\"subjects\"", "\"unknown\"");
  EXPECT_EQ(parse_run(older, "run.json").exam.questions[0].groups[0].cases[0].subject, "quarter");
}

}  // namespace
}  // namespace tickmark
